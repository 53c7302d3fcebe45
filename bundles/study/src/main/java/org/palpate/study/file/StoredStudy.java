package org.palpate.study.file;

import java.nio.file.Path;
import java.util.Optional;
import org.palpate.api.InputException;
import org.palpate.api.Prior;
import org.palpate.api.Settings;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.study.Catalog;
import org.palpate.study.Role;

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

  /** The {@code sample} section. */
  public Settings sample() {
    return binder.bind(Keys.SAMPLE, StudyReader.section(root, "sample"), "sample");
  }
}
