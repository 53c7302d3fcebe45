package org.palpate.study.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.FieldSpec;
import org.palpate.api.Measurements;
import org.palpate.api.NumericArray;
import org.palpate.api.SolveException;
import org.palpate.study.Progress;
import org.palpate.study.RunFolder;
import org.palpate.study.Text;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Source;
import org.palpate.study.file.Study;

/** The generate stage: makes the draws that a dataset lacks, shard by shard. */
public final class Generation {

  private static final int SHARD_VALUES = 1 << 24;

  private final Study study;
  private final Path folder;
  private final Progress progress;
  private final int count;
  private final FailureLog failures;
  private final NavigableMap<Integer, Shard> shards = new TreeMap<>();
  private @Nullable Manifest manifest;

  /** Prepares to fill the run's dataset, which must be empty or of this study. */
  public Generation(Study study, RunFolder run, Progress progress) throws IOException {
    this.study = study;
    this.progress = progress;
    folder = run.dataset();
    count = wanted(study);
    failures = new FailureLog(run.failures(), run.study(), study, count);
    manifest = Manifest.read(folder).orElse(null);
    for (Shard shard : manifest == null ? List.<Shard>of() : manifest.shards()) {
      if (shard.isWhole(folder)) {
        shards.put(shard.first(), shard);
      } else {
        progress.warn(
            "the shard of draws from " + shard.first() + " is damaged, and is made again");
      }
    }
  }

  /**
   * Makes what is missing, and returns the whole.
   *
   * @param inUse tells a dataset that a later stage has already been fitted to. It is left as it
   *     is, and not searched for solves that blew up.
   */
  public Dataset complete(Draws.Place place, Predicate<Dataset> inUse)
      throws IOException, InterruptedException {
    long started = System.nanoTime();
    int[] missing = IntStream.range(0, count).filter(index -> !isStored(index)).toArray();
    int reused;
    try (PendingSolves pending =
        new PendingSolves(folder, study, manifest != null, index -> !hasPair(index))) {
      if (study.generate().get(Keys.RETRY_FAILED)) {
        retry(place, pending);
      }
      if (missing.length > 0) {
        try (Draws draws = pending.start(place, missing)) {
          fill(draws, missing, pending);
        }
      }
      reused = pending.reused();
    }
    if (reused > 0) {
      progress.say(
          "generate: kept "
              + Text.count(reused)
              + " solves that had finished when the run was stopped");
    }
    if (study.generate().get(Keys.SET_ASIDE_BLOW_UPS) && !inUse.test(dataset())) {
      setAsideBlowUps();
    }
    Dataset dataset = dataset();
    Optional<String> failed = dataset.failures();
    if (count - dataset.count() > study.generate().get(Keys.MAX_FAILURES) * count
        || dataset.count() < 2) {
      throw failures.tooMany(failed.orElse(""));
    }
    progress.say(
        "generate: %s pairs, %s"
            .formatted(
                Text.count(dataset.count()),
                missing.length == 0
                    ? "up to date"
                    : Text.count(missing.length) + " drawn in " + Text.since(started)));
    failed.ifPresent(progress::warn);
    return dataset;
  }

  private boolean isStored(int index) {
    var shard = shards.floorEntry(index);
    return shard != null && index < shard.getValue().end();
  }

  private boolean hasPair(int index) {
    var shard = shards.floorEntry(index);
    return shard != null
        && index < shard.getValue().end()
        && !shard.getValue().failed().contains(index);
  }

  private Dataset dataset() {
    Manifest whole = Objects.requireNonNull(manifest);
    return Dataset.of(folder, whole, count, Views.of(study, whole.x(), whole.y()));
  }

  private void fill(Draws draws, int[] missing, PendingSolves pending)
      throws IOException, InterruptedException {
    List<Outcome> open = new ArrayList<>();
    for (int i = 0; i < missing.length; i++) {
      Outcome outcome = checked(draws.next());
      failures.record(outcome, manifest != null);
      open.add(outcome);
      int next = missing[i] + 1;
      boolean last = i + 1 == missing.length || missing[i + 1] != next;
      if (manifest != null && (last || next % shardSize(manifest) == 0)) {
        commit(open);
        pending.forget(open);
        open.clear();
      }
      progress.advance(
          "generate",
          (i + 1.0) / missing.length,
          "%d of %d draws%s"
              .formatted(
                  count - missing.length + i + 1,
                  count,
                  failures.failed() == 0 ? "" : ", " + failures.failed() + " failed"));
    }
  }

  private void retry(Draws.Place place, PendingSolves pending)
      throws IOException, InterruptedException {
    List<Shard> flawed = shards.values().stream().filter(s -> !s.failed().isEmpty()).toList();
    if (manifest == null || flawed.isEmpty()) {
      return;
    }
    int[] again = flawed.stream().flatMap(s -> s.failed().stream()).mapToInt(i -> i).toArray();
    try (Draws draws = pending.start(place, again)) {
      for (Shard shard : flawed) {
        List<Outcome> outcomes = new ArrayList<>();
        for (Outcome stored : shard.outcomes(folder, manifest)) {
          Outcome outcome = stored instanceof Outcome.Failed ? checked(draws.next()) : stored;
          failures.keep(outcome);
          outcomes.add(outcome);
        }
        commit(outcomes);
        pending.forget(outcomes);
      }
    }
  }

  /** Searches until nothing is found, so that the next command finds the same dataset. */
  private void setAsideBlowUps() throws IOException {
    BlowUps.Found found = BlowUps.in(study, dataset());
    while (!found.draws().isEmpty()) {
      for (Shard shard : List.copyOf(shards.values())) {
        if (!found.draws().subSet(shard.first(), shard.end()).isEmpty()) {
          List<Outcome> outcomes = new ArrayList<>();
          for (Outcome stored : shard.outcomes(folder, Objects.requireNonNull(manifest))) {
            outcomes.add(
                stored instanceof Outcome.Solved solve && found.draws().contains(solve.index())
                    ? failures.setAside(solve)
                    : stored);
          }
          commit(outcomes);
        }
      }
      found = BlowUps.in(study, dataset());
    }
    found.warnings().forEach(progress::warn);
  }

  /** The first pair settles the shapes; a later one of another shape counts as failed. */
  private Outcome checked(Outcome outcome) {
    if (!(outcome instanceof Outcome.Solved pair)) {
      return outcome;
    }
    FieldSpec x = pair.draw().field().spec();
    FieldSpec y = pair.measurement().spec();
    if (manifest == null) {
      // A study that cannot work should say so now, not after the last solve.
      if (study.infer() != Keys.Infer.FIELD) {
        Unknowns.names(study, pair.draw());
      }
      NumberTable.require(study, pair.draw());
      FieldSpec scan = Views.of(study, x, y).scanSpec();
      Scanner.of(study, new Measurements(scan, 1));
      RigidMotions.requireSense(study, scan);
      manifest = new Manifest(study.datasetIdentity(), study.sourceOrigins(), x, y, List.of());
      Volumes.warnings(manifest).forEach(progress::warn);
    }
    boolean sameField = Arrays.equals(x.shape(), manifest.x().shape());
    if (sameField && Arrays.equals(y.shape(), manifest.y().shape())) {
      return outcome;
    }
    String message =
        "%s returned the shape %s, where the first draw had %s"
            .formatted(
                sameField ? "the forward model" : "the prior",
                NumericArray.describe((sameField ? y : x).shape()),
                NumericArray.describe((sameField ? manifest.y() : manifest.x()).shape()));
    return new Outcome.Failed(pair.index(), pair.draw(), new SolveException(message));
  }

  private int shardSize(Manifest known) {
    int fitting = Math.max(1, SHARD_VALUES / (known.x().size() + known.y().size()));
    return Math.min(
        fitting, study.generate().settings().find(Keys.SHARD).orElse(Math.max(100, count / 1000)));
  }

  private void commit(List<Outcome> outcomes) throws IOException {
    Manifest known = Objects.requireNonNull(manifest);
    Shard shard = Shard.write(folder, outcomes, known.x(), known.y());
    shards.put(shard.first(), shard);
    manifest = known.withShards(shards.values());
    manifest.write(folder);
  }

  private static int wanted(Study study) {
    Optional<Integer> given = study.generate().settings().find(Keys.DRAWS);
    if (!(study.source() instanceof Source.Existing existing)) {
      return given.orElse(Keys.DEFAULT_DRAWS);
    }
    try (ExistingPairs pairs = new ExistingPairs(existing.data())) {
      int available = pairs.count();
      if (available < given.orElse(2)) {
        throw study
            .generate()
            .locate(
                Keys.DRAWS.invalid(
                    "needs " + given.orElse(2) + " pairs, but data holds " + available));
      }
      return given.orElse(available);
    }
  }
}
