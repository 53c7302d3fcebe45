package org.palpate.study.file;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.palpate.api.Distribution;
import org.palpate.api.Extension;
import org.palpate.api.Settings;
import org.palpate.study.Catalog;
import org.palpate.study.Installed;
import org.palpate.study.Role;

/** A service that a study names, with its settings. It keeps the version that was found. */
public record Chosen<T extends Extension>(Installed<T> installed, Section section) {
  static <T extends Extension> Chosen<T> read(
      Role<T> role, Node given, String path, Catalog catalog, Binder binder) {
    // `architecture: unet` is short for `architecture: {type: unet}`.
    Node.Mapping node =
        given instanceof Node.Scalar
            ? new Node.Mapping(given.place(), Map.of("type", given))
            : given.asMapping(path);
    List<String> known = catalog.all(role).stream().map(i -> i.service().type()).toList();
    Node named = node.entries().get("type");
    if (named == null) {
      throw node.error(path + ".type", "is missing; known: " + String.join(", ", known));
    }
    String type = named.asText(path + ".type");
    Installed<T> installed = catalog.require(role, type, named.place());
    return new Chosen<>(
        installed, new Section(binder, installed.service().settings(), node, path, "type"));
  }

  /** Calls the service with its settings; a complaint gets the study's file and line. */
  public <R> R call(BiFunction<T, Settings, R> call) {
    return callAt(Map.of(), call);
  }

  /** The same with these values, by key, in place of the settings' distributions. */
  public <R> R callAt(Map<String, Double> values, BiFunction<T, Settings, R> call) {
    return section.locating(
        () -> call.apply(installed.service(), NumberSettings.at(section, values)));
  }

  /** The key of its only setting that has this name and may hold a distribution. */
  public Optional<String> keyOfDistribution(String name) {
    List<String> keys =
        NumberSettings.of(section).values().stream()
            .filter(
                place -> place.value() instanceof Distribution && place.key().endsWith("." + name))
            .map(NumberSettings.Place::key)
            .toList();
    return keys.size() == 1 ? Optional.of(keys.get(0)) : Optional.empty();
  }

  /** Its type name. */
  public String type() {
    return installed.service().type();
  }

  /** What its results depend on. */
  public Identity identity() {
    return section.identity().with(section.path() + ".type", type()).and(furtherFiles());
  }

  Identity furtherFiles() {
    List<Path> files = call(Extension::furtherFiles);
    return files.isEmpty()
        ? Identity.EMPTY
        : Identity.EMPTY.with(
            section.path() + "'s further files",
            files.stream().map(Digests::contents).sorted().toList());
  }

  Chosen<T> withSection(BiFunction<String, Section, Section> change) {
    return new Chosen<>(installed, change.apply(Defaults.scope(section.path(), type()), section));
  }

  Map<String, Object> resolved() {
    Map<String, Object> plain = new LinkedHashMap<>(Map.of("type", type()));
    plain.putAll(section.resolved());
    return plain;
  }
}
