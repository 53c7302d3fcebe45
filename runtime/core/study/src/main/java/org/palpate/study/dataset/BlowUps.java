package org.palpate.study.dataset;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Measurements;
import org.palpate.api.Medians;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.Text;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;

/**
 * Finds the solves that returned finite but absurdly large measurements.
 *
 * <p>A group of measurements is suspect when its sizes break away from the others ({@link
 * SizeJumps}). If its draws are scattered over the prior, the solver is at fault. If they share a
 * range of a parameter, the jump may be real, as in buckling; then only a huge jump counts.
 */
final class BlowUps {
  /** The cause of failure that such a draw is stored with. */
  static final String CAUSE = "the solve blew up";

  private static final int FEWEST_PAIRS = 30;
  private static final int MOST_CHANNELS = 64;
  private static final int NOISE_TRIALS = 15;
  private static final double ABOVE_NOISE = 3;

  /**
   * What a search found.
   *
   * @param draws the numbers of the draws that blew up
   * @param warnings one for each suspect group that was kept
   */
  record Found(SortedSet<Integer> draws, Set<String> warnings) {}

  private final Study study;
  private final Dataset pairs;
  private final int parts;

  // By part, then by pair. A part is a channel, or the whole of a long vector.
  private final float[][] lowest;
  private final float[][] highest;

  /** Each pair's largest absolute value. */
  private final double[] sizes;

  private final Found found = new Found(new TreeSet<>(), new LinkedHashSet<>());
  private final List<Shard.Entry> entries = new ArrayList<>();

  private BlowUps(Study study, Dataset pairs) {
    this.study = study;
    this.pairs = pairs;
    int channels = pairs.scanSpec().channels().size();
    parts = channels <= MOST_CHANNELS ? channels : 1;
    lowest = new float[parts][pairs.count()];
    highest = new float[parts][pairs.count()];
    sizes = IntStream.range(0, pairs.count()).parallel().mapToDouble(this::measure).toArray();
  }

  static Found in(Study study, Dataset pairs) throws IOException {
    if (pairs.count() < FEWEST_PAIRS || pairs.scanSpec().kind() == FieldSpec.Kind.PHASE) {
      return new Found(new TreeSet<>(), Set.of());
    }
    BlowUps search = new BlowUps(study, pairs);
    for (int part = 0; part < search.parts; part++) {
      search.findGap(part);
    }
    search.findRunaways();
    return search.found;
  }

  private double measure(int pair) {
    Field y = pairs.y(pair);
    int length = y.size() / parts;
    for (int part = 0; part < parts; part++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = part * length; i < (part + 1) * length; i++) {
        // These comparisons skip NaN.
        low = y.get(i) < low ? y.get(i) : low;
        high = y.get(i) > high ? y.get(i) : high;
      }
      lowest[part][pair] = low <= high ? (float) low : Float.NaN;
      highest[part][pair] = low <= high ? (float) high : Float.NaN;
    }
    return Scanner.largest(y);
  }

  private void findGap(int part) throws IOException {
    float[] low = lowest[part];
    float[] high = highest[part];
    double centre = Medians.of(all().mapToDouble(i -> low[i] / 2 + high[i] / 2).toArray());
    double[] departures =
        all()
            .mapToDouble(i -> Float.isNaN(low[i]) ? 0 : Math.max(high[i] - centre, centre - low[i]))
            .toArray();
    OptionalDouble usual = SizeJumps.belowGap(departures);
    // A jump from nothing but noise is an event, such as a contact that closes.
    if (usual.isEmpty() || usual.getAsDouble() <= ABOVE_NOISE * noise(part)) {
      return;
    }
    int[] group = all().filter(i -> departures[i] > usual.getAsDouble()).toArray();
    double jump =
        Arrays.stream(group).mapToDouble(i -> departures[i]).min().orElseThrow()
            / (usual.getAsDouble() + Math.abs(centre));
    String where = where(group);
    if (where.isEmpty() || (jump >= SizeJumps.HUGE_JUMP && areFew(group))) {
      found.draws.addAll(draws(group));
    } else if (jump >= SizeJumps.LEAST_JUMP && areFew(group)) {
      found.warnings.add(
          "The measurements of %s are far larger than all others. They cluster %s, so they are kept as a real effect. Check that the solver is sound there."
              .formatted(FailureClusters.named(draws(group)), where));
    }
  }

  private void findRunaways() throws IOException {
    OptionalDouble usual = SizeJumps.belowRunaways(sizes);
    if (usual.isPresent()) {
      int[] group = all().filter(i -> sizes[i] > usual.getAsDouble()).toArray();
      double noise = IntStream.range(0, parts).mapToDouble(this::noise).min().orElseThrow();
      if (areFew(group) && Medians.of(sizes) > ABOVE_NOISE * noise) {
        found.draws.addAll(draws(group));
      }
    }
  }

  private boolean areFew(int[] group) {
    return group.length <= study.generate().get(Keys.MAX_FAILURES) * pairs.count();
  }

  /** The root mean square of the study's noise in one part of a measurement of the usual size. */
  private double noise(int part) {
    double usual = Medians.of(sizes);
    Scanner scanner = Scanner.of(study, new Measurements(pairs.scanSpec(), usual));
    int length = pairs.scanSpec().size() / parts;
    double[] trials =
        all()
            .boxed()
            .sorted(Comparator.comparingDouble(pair -> Math.abs(sizes[pair] - usual)))
            .limit(NOISE_TRIALS)
            .mapToDouble(
                pair -> {
                  Field clean = scanner.beforeNoise(pairs.y(pair));
                  Field scan = scanner.scan(pairs.y(pair), Seeds.random(study.seed(), CAUSE, pair));
                  return IntStream.range(part * length, (part + 1) * length)
                      .mapToDouble(i -> Math.pow(scan.get(i) - clean.get(i), 2))
                      .filter(Double::isFinite)
                      .average()
                      .orElse(0);
                })
            .toArray();
    return Math.sqrt(Medians.of(trials));
  }

  /** The ranges of parameters in which a group's draws cluster, in words; empty for none. */
  private String where(int[] group) throws IOException {
    Set<Integer> members = Set.copyOf(draws(group));
    FailureClusters clusters = new FailureClusters();
    for (Shard.Entry entry : entries) {
      String cause = members.contains(entry.index()) ? CAUSE : null;
      clusters.add(new Shard.Entry(entry.index(), entry.parameters(), cause));
    }
    return clusters.where("are such");
  }

  private List<Integer> draws(int[] group) throws IOException {
    if (entries.isEmpty()) {
      pairs.entries().stream().filter(entry -> entry.failure() == null).forEach(entries::add);
    }
    return Arrays.stream(group).mapToObj(pair -> entries.get(pair).index()).toList();
  }

  private IntStream all() {
    return IntStream.range(0, pairs.count());
  }

  /** What the log of such a draw says. */
  static String explanation(Field measurement) {
    return "Its measurement reaches %s, far beyond those of the other draws, and is kept as measurement.npy. If it is right, set generate.set-aside-blow-ups to false and generate.retry-failed to true.\n"
        .formatted(Text.number(Scanner.largest(measurement)));
  }
}
