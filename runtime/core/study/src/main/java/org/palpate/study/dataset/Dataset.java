package org.palpate.study.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.study.file.Identity;
import org.palpate.study.file.Study;

/** The solved pairs among a dataset's first draws. Several threads may read at once. */
public final class Dataset {
  private static final int HELD_OUT_EVERY = 20;

  private final Path folder;
  private final Manifest manifest;
  private final int draws;
  private final Views views;
  private final @Nullable ParameterTable table;
  private final @Nullable NumberTable numbers;

  /** For each pair, its shard in the upper half and its row in the lower. */
  private final long[] places;

  private Dataset(
      Path folder,
      Manifest manifest,
      int draws,
      long[] places,
      Views views,
      @Nullable ParameterTable table,
      @Nullable NumberTable numbers) {
    this.numbers = numbers;
    this.table = table;
    this.folder = folder;
    this.manifest = manifest;
    this.draws = draws;
    this.places = places;
    this.views = views;
  }

  static Dataset of(Path folder, Manifest manifest, int draws, Views views) {
    LongStream.Builder places = LongStream.builder();
    for (int s = 0; s < manifest.shards().size(); s++) {
      int[] solved = manifest.shards().get(s).solved();
      for (int row = 0; row < solved.length && solved[row] < draws; row++) {
        places.add(((long) s << 32) | row);
      }
    }
    return new Dataset(folder, manifest, draws, places.build().toArray(), views, null, null);
  }

  /** The number of pairs. */
  public int count() {
    return places.length * views.count();
  }

  /** The shards, the specs and where they came from. */
  public Manifest manifest() {
    return manifest;
  }

  /** One pair's field. */
  public Field x(int pair) {
    int stored = pair % places.length;
    if (table != null) {
      return table.row((int) (places[stored] >> 32), (int) places[stored]);
    }
    return views.x(
        pair / places.length, shard(stored).x(folder, manifest.x(), (int) places[stored]));
  }

  /** One pair's measurement. */
  public Field y(int pair) {
    int stored = pair % places.length;
    return views.y(
        pair / places.length, shard(stored).y(folder, manifest.y(), (int) places[stored]));
  }

  /** One pair's values of the numbers that are inferred or known, by their keys. */
  public Map<String, Double> numbers(int pair) {
    if (numbers == null) {
      return Map.of();
    }
    long place = places[pair % places.length];
    // The row stands for the draw, since it too stays the same as the dataset grows.
    int draw = shard(pair % places.length).first() + (int) place;
    return numbers.of((int) (place >> 32), (int) place, draw, pair / places.length);
  }

  /** The same pairs with the study's {@link #numbers}. */
  Dataset withNumbersOf(Study study) throws IOException {
    return study.numbers().isEmpty()
        ? this
        : new Dataset(
            folder,
            manifest,
            draws,
            places,
            views,
            table,
            NumberTable.read(study, folder, manifest));
  }

  /** What {@link #y} gives. The manifest's spec is of the files, which may hold a margin too. */
  public FieldSpec scanSpec() {
    return views.scanSpec();
  }

  /**
   * These pairs, and after them each variant of every one. Splitting goes by specimen, so a
   * specimen's variants are never on both sides.
   */
  public Dataset augmented() {
    Views all =
        numbers != null
            ? numbers.augment(views, table == null)
            : table == null ? views.withVariants() : views;
    return new Dataset(folder, manifest, draws, places, all, table, numbers);
  }

  /** All pairs but the held-out ones. */
  public Dataset training() {
    return training(0);
  }

  /** The same without those of a {@link #forCalibration}. */
  public Dataset training(int trialCases) {
    return where(pair -> pair % HELD_OUT_EVERY != 0 && !isTried(pair, trialCases));
  }

  /** At most so many further pairs to keep from training, and at most a twentieth. */
  public Dataset forCalibration(int cases) {
    return where(pair -> isTried(pair, cases));
  }

  /** What {@link #x} gives. */
  public FieldSpec fieldSpec() {
    return table == null ? manifest.x() : table.spec();
  }

  /** The number of the first pair's draw. */
  int firstDraw() {
    return shard(0).solved()[(int) places[0]];
  }

  ParameterTable parameters(List<String> names) throws IOException {
    return ParameterTable.read(folder, manifest, names);
  }

  /**
   * The same pairs with their parameters as x. A variant's are unknown, unless they are its field.
   */
  Dataset inferring(ParameterTable parameters) {
    boolean same =
        manifest.x().grid() == null && manifest.x().channels().equals(parameters.spec().channels());
    return same ? this : new Dataset(folder, manifest, draws, places, views, parameters, numbers);
  }

  private static boolean isTried(int pair, int cases) {
    return pair % HELD_OUT_EVERY == 1 && pair / HELD_OUT_EVERY < cases;
  }

  /** Every twentieth pair: no gradient comes from these, however the dataset grows. */
  public Dataset heldOut() {
    return where(pair -> pair % HELD_OUT_EVERY == 0);
  }

  /** What these pairs depend on. */
  public Identity identity() {
    return manifest.identity().with("generate.count", draws).with("the number of pairs", count());
  }

  /** How many draws failed and where in the prior, if any did. */
  public Optional<String> failures() throws IOException {
    if (places.length == draws) {
      return Optional.empty();
    }
    FailureClusters clusters = new FailureClusters();
    for (Shard shard : manifest.shards()) {
      shard.entries(folder).stream().filter(e -> e.index() < draws).forEach(clusters::add);
    }
    return Optional.of(clusters.describe());
  }

  /** What every answer of a model that is trained on these pairs should mention. */
  public List<String> caveats() throws IOException {
    return Stream.concat(failures().stream(), Volumes.warnings(manifest).stream()).toList();
  }

  /** The parameters of every draw, solved or not. */
  List<Shard.Entry> entries() throws IOException {
    List<Shard.Entry> entries = new ArrayList<>();
    for (Shard shard : manifest.shards()) {
      shard.entries(folder).stream().filter(e -> e.index() < draws).forEach(entries::add);
    }
    return entries;
  }

  private Shard shard(int pair) {
    return manifest.shards().get((int) (places[pair] >> 32));
  }

  private Dataset where(java.util.function.IntPredicate chosen) {
    long[] kept =
        IntStream.range(0, places.length).filter(chosen).mapToLong(i -> places[i]).toArray();
    return new Dataset(folder, manifest, draws, kept, views, table, numbers);
  }
}
