package org.palpate.study.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.palpate.api.InputException;
import org.palpate.study.RunFolder;
import org.palpate.study.dataset.Manifest;
import org.palpate.study.file.Defaults;
import org.palpate.study.file.StoredStudy;
import org.palpate.study.file.Study;
import org.palpate.study.model.Checkpoint;
import org.palpate.study.model.Model;
import org.palpate.study.store.Format;
import org.slf4j.LoggerFactory;

/** A run's {@code defaults.json}. */
final class RunDefaults {
  private static final Format<Defaults> FORMAT =
      new Format<>("palpate-defaults", 1, Defaults.class)
          .storedAs(
              Document.class,
              live -> new Document(live.values()),
              stored -> new Defaults(stored.defaults));
  private static final Set<String> DRAWING = Set.of("prior", "forward", "data");
  private static final Set<String> TRAINING = Set.of("noise", "train");

  record Document(Map<String, String> defaults) {}

  private RunDefaults() {}

  /** The defaults that the run started with, and today's for the settings that it has not met. */
  static Defaults of(RunFolder run, Study study) throws IOException {
    Defaults today = Defaults.of(study);
    Optional<Manifest> manifest = Manifest.read(run.dataset());
    if (manifest.isEmpty()) {
      return today;
    }
    Optional<Defaults> stored = FORMAT.read(run.defaults());
    return (stored.isPresent() ? stored.get() : deduced(run, manifest.get()).sharedWith(today))
        .before(today);
  }

  static void write(RunFolder run, Defaults defaults) throws IOException {
    FORMAT.write(run.defaults(), defaults);
  }

  /** Version 1 had no such file, but its results show which defaults they were made with. */
  private static Defaults deduced(RunFolder run, Manifest manifest) throws IOException {
    Defaults found = Defaults.NONE;
    try {
      if (Files.exists(run.study())) {
        StoredStudy last = new StoredStudy(Files.readString(run.study()), run.study().toString());
        found = Defaults.behind(last, manifest.identity(), DRAWING);
        if (!Files.exists(run.model()) && isNewer(run.checkpoint(), run.study())) {
          return found.before(
              Defaults.behind(last, Checkpoint.read(run.checkpoint()).identity(), TRAINING));
        }
      }
      if (Files.exists(run.model())) {
        Model model = Model.read(run.model());
        found = found.before(Defaults.behind(model.study(), model.info().identity(), TRAINING));
      }
    } catch (InputException damaged) {
      // The stage that needs the file reports it.
      LoggerFactory.getLogger(RunDefaults.class)
          .info("taking today's defaults: {}", damaged.getMessage());
    }
    return found;
  }

  /** Every command writes the study anew, so it is a checkpoint's only if it is no newer. */
  private static boolean isNewer(Path checkpoint, Path study) throws IOException {
    return Files.exists(checkpoint)
        && Files.getLastModifiedTime(checkpoint).compareTo(Files.getLastModifiedTime(study)) > 0;
  }
}
