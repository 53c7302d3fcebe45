package org.palpate.diagnostics.screen;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.diagnostics.PrincipalAxes;

/** Reads a bounded part of a dataset and learns what its scans look like. */
final class ScreenFitter {
  /** If fewer specimens are held out, some training ones join them and are not stored. */
  private static final int ENOUGH_CASES = 300;

  private static final int TRIALS = 3000;
  private static final int MOST_TRIALS_PER_CASE = 20;
  private static final int SHIFT_TRIALS = 600;
  private static final int PROBES = 300;
  private static final int BIAS_PROBES = 48;

  /** Large scans are read in smaller numbers: about this many values for each purpose. */
  private static final int CLEAN_VALUES = 200_000_000;

  private static final int NOISY_VALUES = 40_000_000;

  private final FieldSpec spec;
  private final SplittableRandom random;

  /** One specimen, and the seed of one draw of its noise. */
  private record Case(Simulations simulations, int index, long seed) {
    Field clean() {
      return simulations.clean(index);
    }

    Field scan() {
      return simulations.scan(index, new SplittableRandom(seed));
    }

    Case redrawn(int draw) {
      return new Case(simulations, index, new SplittableRandom(seed + draw).nextLong());
    }
  }

  private record Trial(ScanStatistics statistics, Tiles tiles) {}

  private ScreenFitter(FieldSpec spec, long seed) {
    this.spec = spec;
    this.random = new SplittableRandom(seed);
  }

  static ScreenState of(
      Simulations training, Simulations heldOut, long seed, UnaryOperator<double[]> transform) {
    if (training.count() < 1 || training.count() + heldOut.count() < 2) {
      throw new IllegalArgumentException("a scan screen needs at least two simulations");
    }
    ScreenFitter fitter = new ScreenFitter(training.clean(0).spec(), seed);
    List<Case> known = fitter.pick(training, TrainingScans.MOST_POINTS + ENOUGH_CASES);
    List<Case> unseen = fitter.pick(heldOut, TRIALS);
    int spare = Math.max(unseen.isEmpty() ? 1 : 0, known.size() / 4);
    int lent = Math.min(spare, Math.max(0, ENOUGH_CASES - unseen.size()));
    unseen.addAll(known.subList(0, lent));
    return fitter.learn(known.subList(lent, known.size()), unseen, transform);
  }

  private ScreenState learn(
      List<Case> known, List<Case> unseen, UnaryOperator<double[]> transform) {
    List<Case> probes = first(known, PROBES);
    Features features = Features.fit(spec, transform, () -> probes.stream().map(Case::clean));
    List<Trial> trials =
        repeat(unseen, affordable(NOISY_VALUES, TRIALS)).parallelStream()
            .map(each -> trial(features, each))
            .toList();
    Span level = Span.of(trials.stream().mapToDouble(t -> t.statistics().roughness().level()), 1);
    TrainingScans trainingScans = trainingScans(features, known, level);
    List<double[]> misfits =
        trials.parallelStream()
            .map(
                t ->
                    trainingScans.misfit(
                        t.tiles(), UsualRanges.allowance(t.statistics().roughness(), level)))
            .toList();
    List<ScanStatistics> statistics = trials.stream().map(Trial::statistics).toList();
    int cases = Math.min(unseen.size(), trials.size());
    int channels = spec.channels().size();
    double shiftLimit =
        Shift.limit(
            trials
                .subList(0, Shift.canShow(spec) ? Math.min(SHIFT_TRIALS, trials.size()) : 0)
                .parallelStream()
                .mapToDouble(
                    t ->
                        trainingScans
                            .offsets(
                                t.tiles(),
                                channels,
                                UsualRanges.allowance(t.statistics().roughness(), level))
                            .evidence()));
    return new ScreenState(
        spec, features, trainingScans, UsualRanges.of(statistics, misfits, cases), shiftLimit);
  }

  /** Stores clean measurements, or noisy scans if the noise has a bias, as a blur has. */
  private TrainingScans trainingScans(Features features, List<Case> known, Span level) {
    boolean biased = isBiased(features, first(known, BIAS_PROBES));
    List<Tiles> measurements =
        first(known, affordable(biased ? NOISY_VALUES : CLEAN_VALUES, TrainingScans.MOST_POINTS))
            .parallelStream()
            .map(each -> features.of((biased ? each.scan() : each.clean()).values()))
            .toList();
    List<Case> probes = first(known, Math.min(PROBES, measurements.size()));
    List<TrainingScans.NoiseDraw> draws =
        IntStream.range(0, probes.size())
            .parallel()
            .mapToObj(
                i -> {
                  Trial trial = trial(features, probes.get(i).redrawn(1));
                  return new TrainingScans.NoiseDraw(
                      trial.tiles().minus(measurements.get(i)),
                      UsualRanges.allowance(trial.statistics().roughness(), level));
                })
            .toList();
    return TrainingScans.fit(measurements, draws, features.rounding(), random);
  }

  /** True when two scans of one specimen depart from the clean measurement in the same way. */
  private static boolean isBiased(Features features, List<Case> cases) {
    SummaryStatistics products = new SummaryStatistics();
    for (Case each : cases) {
      Tiles clean = features.of(each.clean().values());
      Tiles one = features.of(each.redrawn(2).scan().values()).minus(clean);
      Tiles other = features.of(each.redrawn(3).scan().values()).minus(clean);
      products.addValue(PrincipalAxes.dot(one.values(), other.values()));
    }
    return products.getMean() > 4 * products.getStandardDeviation() / Math.sqrt(cases.size());
  }

  private Trial trial(Features features, Case each) {
    double[] scan = each.scan().values();
    return new Trial(ScanStatistics.of(spec, scan), features.of(scan));
  }

  /** At most {@code most} cases, spread over the whole set, in random order. */
  private List<Case> pick(Simulations simulations, int most) {
    long total = simulations.count();
    int count = (int) Math.min(total, most);
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = (int) random.nextLong(i * total / count, (i + 1) * total / count);
      cases.add(new Case(simulations, index, random.nextLong()));
    }
    Collections.shuffle(cases, new Random(random.nextLong()));
    return cases;
  }

  private static List<Case> repeat(List<Case> cases, int most) {
    return IntStream.range(0, Math.min(most, MOST_TRIALS_PER_CASE * cases.size()))
        .mapToObj(i -> cases.get(i % cases.size()).redrawn(i / cases.size()))
        .toList();
  }

  private int affordable(int values, int most) {
    return Math.max(ENOUGH_CASES, Math.min(most, values / spec.size()));
  }

  private static List<Case> first(List<Case> cases, int most) {
    return cases.subList(0, Math.min(most, cases.size()));
  }
}
