package org.palpate.study.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.api.Prior;
import org.palpate.api.Settings;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.study.Catalog;
import org.palpate.study.Role;
import org.snakeyaml.engine.v2.common.FlowStyle;

/** The study inside a model. It is read piece by piece, and no file that it names is touched. */
public final class StoredStudy {
  private final Binder binder = new Binder(Path.of(""), false);
  private final Node.Mapping root;

  /** Parses the text; {@code source} names it in messages. */
  public StoredStudy(String text, String source) {
    Node parsed = Yaml.parseFile(text, source);
    if (parsed == null) {
      throw new InputException(source + " is empty");
    }
    root = parsed.asMapping("the study");
  }

  /** The architecture, which sampling needs. */
  public Chosen<ScoreArchitecture> architecture(Catalog catalog) {
    return StudyReader.architecture(root, catalog, binder);
  }

  /** The prior, which defines the quantities; empty for a model of existing data. */
  public Optional<Chosen<Prior>> prior(Catalog catalog) {
    return Optional.ofNullable(root.entries().get("prior"))
        .map(node -> Chosen.read(Role.PRIOR, node, "prior", catalog, binder));
  }

  /** The architecture's type, whether or not it is installed. */
  public String architectureType() {
    return typeOf(StudyReader.section(root, "train").entries().get("architecture"))
        .orElseThrow(() -> root.error("train.architecture", "is missing"));
  }

  /** The prior's type, likewise. */
  public Optional<String> priorType() {
    return typeOf(root.entries().get("prior"));
  }

  private static Optional<String> typeOf(@Nullable Node service) {
    return Optional.ofNullable(service)
        .map(node -> node.asMapping("a service").entries().get("type"))
        .map(type -> type.asText("type"));
  }

  /** What it infers. */
  public Keys.Infer infer() {
    Node given = root.entries().get(Keys.INFER.name());
    Map<String, Node> only = given == null ? Map.of() : Map.of(Keys.INFER.name(), given);
    return binder
        .bind(List.of(Keys.INFER), new Node.Mapping(root.place(), only), "")
        .get(Keys.INFER);
  }

  /**
   * Its text for another machine: paths start at the study's folder, and that is left out.
   *
   * @param effective numbers by their keys, such as {@code train.batch}, for where it has none
   */
  public String portable(Map<String, String> effective) {
    Node.Mapping whole = root.with(Keys.FOLDER.name(), null);
    for (var setting : effective.entrySet()) {
      String[] key = setting.getKey().split("\\.", 2);
      Node.Mapping section = StudyReader.section(whole, key[0]);
      if (!section.entries().containsKey(key[1])) {
        whole =
            whole.with(
                key[0],
                section.with(key[1], new Node.Scalar(root.place(), setting.getValue(), false)));
      }
    }
    Node folder = root.entries().get(Keys.FOLDER.name());
    String start = folder == null ? "" : folder.asText("folder");
    return Yaml.dump(
        Yaml.plain(whole, text -> AbsolutePaths.seenFrom(start, text)), FlowStyle.AUTO);
  }

  Node.Mapping root() {
    return root;
  }

  /** The {@code sample} section. */
  public Settings sample() {
    return binder.bind(Keys.SAMPLE, StudyReader.section(root, "sample"), "sample");
  }
}
