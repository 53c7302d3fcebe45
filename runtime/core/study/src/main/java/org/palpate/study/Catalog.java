package org.palpate.study;

import java.util.List;
import java.util.Optional;
import org.palpate.api.Extension;
import org.palpate.study.file.Spelling;

/** The services that are installed now. */
public interface Catalog {
  /** Services that keep working until this is closed, though their jars are replaced. */
  interface Lease extends Catalog, AutoCloseable {
    @Override
    void close();
  }

  /** Those of one role, each with a type of its own. */
  <T extends Extension> List<Installed<T>> all(Role<T> role);

  /** The one with this type name. */
  default <T extends Extension> Optional<Installed<T>> find(Role<T> role, String type) {
    return all(role).stream().filter(found -> found.service().type().equals(type)).findFirst();
  }

  /** The one with this type name, or else an error that starts with {@code place}. */
  default <T extends Extension> Installed<T> require(Role<T> role, String type, String place) {
    List<String> known = all(role).stream().map(found -> found.service().type()).toList();
    return find(role, type)
        .orElseThrow(
            () ->
                new UnknownTypeException(
                    "%s: no %s of type '%s' is installed; %s. --plugins DIR adds a folder of jars"
                        .formatted(place, role.noun(), type, Spelling.advice(type, known))));
  }

  /** The services as they are now, for a job to keep until it ends. */
  default Lease lease() {
    return new Lease() {
      @Override
      public <T extends Extension> List<Installed<T>> all(Role<T> role) {
        return Catalog.this.all(role);
      }

      @Override
      public void close() {}
    };
  }

  /** Grows whenever the services change. */
  default long revision() {
    return 0;
  }

  /** The models that come with the installation. */
  default ReadyModels readyModels() {
    return ReadyModels.NONE;
  }

  /** Each jar of the plugin folders. */
  default List<PluginState> plugins() {
    return List.of();
  }
}
