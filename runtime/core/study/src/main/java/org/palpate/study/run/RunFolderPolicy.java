package org.palpate.study.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.api.Field;
import org.palpate.api.InputException;
import org.palpate.formats.WholeFiles;
import org.palpate.study.DifferentStudyException;
import org.palpate.study.Progress;
import org.palpate.study.RunFolder;
import org.palpate.study.dataset.Manifest;
import org.palpate.study.dataset.Outcome;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.dataset.Simulator;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.file.Study;

/** Decides whether a study may use a folder, and sets aside what it would otherwise overwrite. */
final class RunFolderPolicy {
  private static final double SAME_SOLUTION = 1e-5;

  private RunFolderPolicy() {}

  /** Makes the folder, unless something that is no run is in the way. */
  static void prepare(RunFolder run) throws IOException {
    if (Files.exists(run.path()) && !Files.isDirectory(run.path())) {
      throw new InputException(run.path() + ": this is a file; --out names a folder");
    }
    if (!Files.exists(run.lock()) && Manifest.read(run.dataset()).isEmpty()) {
      for (Path taken : run.contents()) {
        if (Files.exists(taken)) {
          throw new InputException(
              "%s: this folder is no run, and a run would overwrite its %s; give another --out"
                  .formatted(run.path(), taken.getFileName()));
        }
      }
    }
    if (!Files.isDirectory(run.path())) {
      Files.createDirectories(run.path());
    }
  }

  /** Refuses a study whose draws would differ from those in the dataset. */
  static void requireSameDataset(Study study, RunFolder run)
      throws IOException, InterruptedException {
    Manifest manifest = Manifest.read(run.dataset()).orElse(null);
    if (manifest == null) {
      return;
    }
    String changes = study.datasetIdentity().changesSince(manifest.identity());
    if (changes.isEmpty()
        && !study.sourceOrigins().equals(manifest.origins())
        && !solvesAsBefore(study, run, manifest)) {
      changes = "a plugin has changed, and now gives another result";
    }
    if (!changes.isEmpty()) {
      throw new DifferentStudyException(
          "%s holds a different study: %s. Give another --out, or --fresh to move its contents to previous/"
              .formatted(run.path(), changes));
    }
  }

  /** A jar changes with every build, so one stored draw is solved again and compared. */
  private static boolean solvesAsBefore(Study study, RunFolder run, Manifest manifest)
      throws IOException, InterruptedException {
    Optional<Outcome.Solved> stored = manifest.firstPair(run.dataset());
    if (stored.isEmpty()) {
      return true;
    }
    try (Simulator simulator = Simulator.open(study)) {
      return simulator.simulate(stored.get().index()) instanceof Outcome.Solved now
          && isClose(now.draw().field(), stored.get().draw().field())
          && (isClose(now.measurement(), stored.get().measurement())
              || isRandomScript(study, simulator, now));
    }
  }

  /**
   * True when a user's solver draws random numbers of its own. Earlier releases did not seed them,
   * so its stored results cannot be repeated. The script itself is part of the study's identity.
   */
  private static boolean isRandomScript(Study study, Simulator simulator, Outcome.Solved pair)
      throws IOException, InterruptedException {
    return simulator instanceof Specimens specimens
        && study.simulated().forward().installed().origin().bundle().equals("palpate-connectors")
        && !isClose(specimens.solve(pair.draw(), pair.index() + 1), pair.measurement());
  }

  private static boolean isClose(Field a, Field b) {
    double tolerance = SAME_SOLUTION * Scanner.largest(b);
    return a.size() == b.size()
        && IntStream.range(0, a.size())
            .allMatch(
                i ->
                    Math.abs(a.get(i) - b.get(i)) <= tolerance
                        || (Double.isNaN(a.get(i)) && Double.isNaN(b.get(i))));
  }

  /** Moves those of the paths that exist into a new folder under {@code previous/}. */
  static void setAside(RunFolder run, List<Path> paths, String reason, Progress progress)
      throws IOException {
    List<Path> present = paths.stream().filter(Files::exists).toList();
    if (present.isEmpty()) {
      return;
    }
    Path previous = run.path().resolve("previous");
    int number = 1;
    while (Files.exists(previous.resolve(Integer.toString(number)))) {
      number++;
    }
    Path target = Files.createDirectories(previous.resolve(Integer.toString(number)));
    for (Path path : present) {
      Files.move(path, target.resolve(Objects.requireNonNull(path.getFileName())));
    }
    progress.say(reason + ": the earlier results are now in " + target);
  }

  /** Removes the half-written files of a process that was killed. */
  static void sweep(RunFolder run) throws IOException {
    for (Path folder : List.of(run.path(), run.dataset(), run.checkpoints(), run.cases())) {
      if (Files.isDirectory(folder)) {
        try (Stream<Path> entries = Files.list(folder)) {
          for (Path partial : entries.filter(WholeFiles::isPartial).toList()) {
            WholeFiles.delete(partial);
          }
        }
      }
    }
  }
}
