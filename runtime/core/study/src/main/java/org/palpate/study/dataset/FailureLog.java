package org.palpate.study.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.palpate.api.Draw;
import org.palpate.api.InputException;
import org.palpate.api.SolveException;
import org.palpate.formats.Formats;
import org.palpate.formats.WholeFiles;
import org.palpate.study.StageException;
import org.palpate.study.Text;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;
import org.palpate.study.store.Format;

/** Keeps the input and the log of failed draws, and stops the stage when there are too many. */
final class FailureLog {
  // One failure can be chance, but three at the start mean that the set-up is broken.
  private static final int FIRST_TRIES = 3;
  private static final double BEYOND_CHANCE = 1e-6;

  private final Path folder;
  private final Path resolvedStudy;
  private final Study study;
  private final int count;
  private final FailureClusters recent = new FailureClusters();

  FailureLog(Path folder, Path resolvedStudy, Study study, int count) {
    this.folder = folder;
    this.resolvedStudy = resolvedStudy;
    this.study = study;
    this.count = count;
  }

  /** The failures since the stage started. */
  int failed() {
    return recent.failed();
  }

  /** Takes note of a draw that is tried for the first time. */
  void record(Outcome outcome, boolean anySolved) throws IOException {
    keep(outcome);
    recent.add(Shard.entry(outcome));
    if (!(outcome instanceof Outcome.Failed failure)) {
      return;
    }
    if (!anySolved && recent.total() >= Math.min(FIRST_TRIES, count)) {
      throw new InputException(
          "%s: none of the first %d draws could be solved. Draw %d: %s%nIts input and log are in %s"
              .formatted(
                  study.file(),
                  recent.total(),
                  failure.index(),
                  failure.cause().getMessage(),
                  folderOf(failure)));
    }
    double share = study.generate().get(Keys.MAX_FAILURES);
    double chance =
        1
            - new BinomialDistribution(null, recent.total(), share)
                .cumulativeProbability(failed() - 1);
    if (anySolved && (failed() > share * count || chance < BEYOND_CHANCE)) {
      throw tooMany(recent.describe());
    }
  }

  StageException tooMany(String failures) {
    return new StageException(
        "generate stopped: more draws fail than generate.max-failures allows (%s %%). %s Each one's input and log are in %s"
            .formatted(
                Text.number(100 * study.generate().get(Keys.MAX_FAILURES)), failures, folder),
        null);
  }

  /** Writes a failed draw's folder, or removes the one of a draw that has now worked. */
  void keep(Outcome outcome) throws IOException {
    Path target = folderOf(outcome);
    WholeFiles.delete(target);
    if (!(outcome instanceof Outcome.Failed failure)) {
      return;
    }
    for (var file : failure.cause().files().entrySet()) {
      String name = file.getKey().replaceAll("[/\\\\\\p{Cntrl}]|^\\.*$", "_");
      WholeFiles.write(target.resolve("solver").resolve(name), out -> out.write(file.getValue()));
    }
    Draw draw = failure.draw();
    if (draw != null) {
      new Formats().write(target.resolve("field.npy"), draw.field().toArray());
      WholeFiles.write(target.resolve("parameters.json"), Format.json(draw.parameters()));
    }
    WholeFiles.write(
        target.resolve("log.txt"), failure.cause().getMessage() + "\n\n" + failure.cause().log());
    WholeFiles.write(
        target.resolve("repeat.txt"),
        "palpate simulate %s --draw %d --out y.npy\n"
            .formatted(quoted(resolvedStudy), failure.index()));
  }

  /** Turns a solve that blew up into a failure, and keeps its measurement in its folder. */
  Outcome setAside(Outcome.Solved solve) throws IOException {
    Outcome failure =
        new Outcome.Failed(
            solve.index(),
            solve.draw(),
            new SolveException(BlowUps.CAUSE, BlowUps.explanation(solve.measurement()), Map.of()));
    keep(failure);
    new Formats()
        .write(folderOf(failure).resolve("measurement.npy"), solve.measurement().toArray());
    return failure;
  }

  private Path folderOf(Outcome outcome) {
    return folder.resolve("draw-" + outcome.index());
  }

  private static String quoted(Path file) {
    return "'" + file.toAbsolutePath().toString().replace("'", "'\\''") + "'";
  }
}
