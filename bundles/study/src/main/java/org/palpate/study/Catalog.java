package org.palpate.study;

import java.util.List;
import java.util.Optional;
import org.palpate.api.Extension;

/** The services that are installed now. */
public interface Catalog {
  /** Those of one role, each with a type of its own. */
  <T extends Extension> List<Installed<T>> all(Role<T> role);

  /** The one with this type name. */
  default <T extends Extension> Optional<Installed<T>> find(Role<T> role, String type) {
    return all(role).stream().filter(found -> found.service().type().equals(type)).findFirst();
  }
}
