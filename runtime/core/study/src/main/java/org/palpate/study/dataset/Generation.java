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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Draw;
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

  /** Makes what is missing, and returns the whole. */
  public Dataset complete(Draws.Place place) throws IOException, InterruptedException {
    long started = System.nanoTime();
    if (study.generate().get(Keys.RETRY_FAILED)) {
      retry(place);
    }
    int[] missing = IntStream.range(0, count).filter(index -> !isStored(index)).toArray();
    if (missing.length > 0) {
      try (Draws draws = place.start(study, missing)) {
        fill(draws, missing);
      }
    }
    Manifest whole = Objects.requireNonNull(manifest);
    Dataset dataset = Dataset.of(folder, whole, count, Views.of(study, whole.x(), whole.y()));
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

  private void fill(Draws draws, int[] missing) throws IOException, InterruptedException {
    List<Outcome> open = new ArrayList<>();
    for (int i = 0; i < missing.length; i++) {
      Outcome outcome = checked(draws.next());
      failures.record(outcome, manifest != null);
      open.add(outcome);
      int next = missing[i] + 1;
      boolean last = i + 1 == missing.length || missing[i + 1] != next;
      if (manifest != null && (last || next % shardSize(manifest) == 0)) {
        commit(manifest, open);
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

  private void retry(Draws.Place place) throws IOException, InterruptedException {
    List<Shard> flawed = shards.values().stream().filter(s -> !s.failed().isEmpty()).toList();
    if (manifest == null || flawed.isEmpty()) {
      return;
    }
    Manifest known = manifest;
    int[] again = flawed.stream().flatMap(s -> s.failed().stream()).mapToInt(i -> i).toArray();
    try (Draws draws = place.start(study, again)) {
      for (Shard shard : flawed) {
        List<Outcome> outcomes = new ArrayList<>();
        int row = 0;
        for (Shard.Entry entry : shard.entries(folder)) {
          Outcome outcome =
              entry.failure() != null
                  ? checked(draws.next())
                  : new Outcome.Solved(
                      entry.index(),
                      new Draw(shard.x(folder, known.x(), row), entry.parameters()),
                      shard.y(folder, known.y(), row++));
          failures.keep(outcome);
          outcomes.add(outcome);
        }
        commit(known, outcomes);
      }
    }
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
      FieldSpec scan = Views.of(study, x, y).scanSpec();
      Scanner.of(study, new Measurements(scan, 1));
      RigidMotions.requireSense(study, scan);
      manifest = new Manifest(study.datasetIdentity(), study.sourceOrigins(), x, y, List.of());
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

  private void commit(Manifest known, List<Outcome> outcomes) throws IOException {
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
