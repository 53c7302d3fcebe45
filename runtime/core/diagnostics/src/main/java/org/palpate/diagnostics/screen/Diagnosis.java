package org.palpate.diagnostics.screen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.palpate.api.FieldSpec;

/** Finds the simplest correction that makes a scan resemble the training scans, or nearly so. */
final class Diagnosis {
  /** A corrected scan may pass the limit by this much: some sound scans do. */
  private static final double NEARLY_FAMILIAR = 1.3;

  /** A smaller gain could be chance, as when a borderline scan is mirrored. */
  private static final double CLEAR_GAIN = 2;

  /** The gain that a correction needs when the scan stays unfamiliar. */
  private static final double GREAT_GAIN = 20;

  /** A factor closer to 1 than this is more likely the specimen's doing. */
  private static final double LEAST_FACTOR = 1.05;

  private final ScreenState known;
  private final double[] scan;
  private final ScanScreen.Ignored ignored;
  private final Map<Double, ScanStatistics> statisticsByScale = new HashMap<>();

  /** The scan as it looks after a correction. */
  record Reading(Correction correction, ScanStatistics statistics, double relativeMisfit) {
    boolean isFamiliar() {
      return relativeMisfit <= (correction.steps() == 0 ? 1 : NEARLY_FAMILIAR);
    }
  }

  private Diagnosis(ScreenState known, double[] scan, ScanScreen.Ignored ignored) {
    this.ignored = ignored;
    this.known = known;
    this.scan = scan;
  }

  static Reading of(ScreenState known, double[] scan, ScanScreen.Ignored ignored) {
    return new Diagnosis(known, scan, ignored).likeliest();
  }

  /** The scan without any correction. */
  static Reading asGiven(ScreenState known, double[] scan) {
    return new Diagnosis(known, scan, ScanScreen.Ignored.NOTHING).read(Correction.NONE);
  }

  private Reading likeliest() {
    Reading given = read(Correction.NONE);
    if (isSound(given) || given.statistics().size() == 0) {
      return given;
    }
    List<Reading> readings = new ArrayList<>();
    for (Correction correction : usualCorrections(given)) {
      Reading reading = read(correction);
      boolean fixesNoise = correction.scale() != 1 && !hasUsualNoise(given);
      if (isSound(reading) && (fixesNoise || gains(reading, given, CLEAR_GAIN))) {
        return reading;
      }
      readings.add(reading);
    }
    if (given.isFamiliar()) {
      return given;
    }
    Optional<Reading> usual = simplestOfTheBest(readings);
    if (usual.isPresent() && explains(usual.get(), given)) {
      return usual.get();
    }
    Optional<Reading> rescaled = bestAtAnyScale(given);
    if (rescaled.isPresent() && explains(rescaled.get(), usual.orElse(given))) {
      return rescaled.get();
    }
    Reading partial = usual.filter(reading -> gains(reading, given, GREAT_GAIN)).orElse(given);
    return rescaled.filter(reading -> gains(reading, partial, GREAT_GAIN)).orElse(partial);
  }

  /** Changes of unit, sign and orientation that give the scan a usual size, the simplest first. */
  private List<Correction> usualCorrections(Reading given) {
    double size = given.statistics().size();
    List<Correction> corrections = new ArrayList<>();
    for (double scale : Units.scales(known.spec(), known.ranges().size().typical() / size)) {
      // When only the noise is off, no turn can help.
      if (known.admitsSize(scale * size) && (scale == 1 ? !given.isFamiliar() : !ignored.size())) {
        turns().forEach(turn -> corrections.add(turn.withScale(scale)));
      }
    }
    corrections.sort(Comparator.comparingInt(Correction::steps));
    return corrections;
  }

  /** Where the sign is ignored, only a scan that is also turned can have come out reversed. */
  private List<Correction> turns() {
    return Correction.turns(known.spec()).stream()
        .filter(
            turn ->
                !(ignored.sign()
                    && turn.reversed() == Correction.ALL_CHANNELS
                    && turn.steps() == 1))
        .toList();
  }

  /** For a load or a calibration that is off by a factor that no unit has. */
  private Optional<Reading> bestAtAnyScale(Reading given) {
    Span sizes = known.ranges().size();
    double size = given.statistics().size();
    double start = sizes.typical() / size;
    if (ignored.size()
        || known.spec().kind() == FieldSpec.Kind.PHASE
        || !(start > 0 && Double.isFinite(start))) {
      return Optional.empty();
    }
    List<Reading> turned = turns().stream().map(turn -> read(turn.withScale(start))).toList();
    double low = Math.max(sizes.low(), sizes.typical() / 10) / size / LEAST_FACTOR;
    double high = sizes.high() / size * LEAST_FACTOR;
    return simplestOfTheBest(turned)
        .map(reading -> refine(reading.correction(), low, high))
        .filter(r -> Math.abs(Math.log(r.correction().scale())) > Math.log(LEAST_FACTOR));
  }

  private Reading refine(Correction start, double low, double high) {
    double scale =
        new BrentOptimizer(1e-3, Double.MIN_NORMAL, (iteration, before, now) -> iteration >= 16)
            .optimize(
                MaxEval.unlimited(),
                GoalType.MINIMIZE,
                new SearchInterval(low, high, start.scale()),
                new UnivariateObjectiveFunction(
                    each ->
                        Math.min(Float.MAX_VALUE, read(start.withScale(each)).relativeMisfit())))
            .getPoint();
    return read(start.withScale(scale));
  }

  /** The first that no other clearly beats. */
  private static Optional<Reading> simplestOfTheBest(List<Reading> readings) {
    return readings.stream()
        .filter(reading -> readings.stream().noneMatch(rival -> gains(rival, reading, CLEAR_GAIN)))
        .findFirst();
  }

  private static boolean explains(Reading reading, Reading other) {
    return reading.isFamiliar() && gains(reading, other, CLEAR_GAIN);
  }

  /** Below the limit all readings are as good as each other. */
  private static boolean gains(Reading better, Reading worse, double factor) {
    return worse.relativeMisfit() > NEARLY_FAMILIAR
        && factor * better.relativeMisfit() < worse.relativeMisfit();
  }

  private boolean isSound(Reading reading) {
    return reading.isFamiliar() && hasUsualNoise(reading);
  }

  private boolean hasUsualNoise(Reading reading) {
    return known.ranges().level().admits(reading.statistics().roughness().level());
  }

  private Reading read(Correction correction) {
    double[] values = correction.apply(known.spec(), scan);
    ScanStatistics statistics =
        statisticsByScale.computeIfAbsent(
            correction.scale(), scale -> ScanStatistics.of(known.spec(), values));
    return new Reading(correction, statistics, known.relativeMisfit(values, statistics));
  }
}
