package org.palpate.study.posterior;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.formats.Amount;
import org.palpate.study.Text;
import org.palpate.study.anysize.WindowSamples;
import org.palpate.study.inclusions.Interval;

/**
 * A known force that stretches or squeezes a plate along one axis of the scan.
 *
 * <p>Every section across the load carries the whole force: F = t W mean(σ). In plane stress, σ = E
 * (ε∥ + ν ε⊥) / (1 − ν²), and E is the background's modulus times the sample's ratio. So each
 * section gives the background's modulus.
 *
 * @param force in N
 * @param thickness in mm
 * @param width the plate's, across the load, in mm; null when the scan spans it
 */
public record PlateLoad(double force, double thickness, @Nullable Double width)
    implements Background {
  private static final double KPA_PER_N_PER_MM2 = 1000;
  private static final int SECTIONS_PER_SAMPLE = 3;

  /** The strain on the working grid, by sections across the load and points along each. */
  private record Sections(WindowSamples samples, boolean vertical, double poisson) {
    int count() {
      return vertical ? samples.grid().rows() : samples.grid().columns();
    }

    int length() {
      return samples.grid().pixels() / count();
    }

    int point(int section, int along) {
      return vertical ? section * length() + along : along * count() + section;
    }

    /** The stress over Young's modulus; NaN where nothing was measured. */
    double stress(int point) {
      double xx = samples.strain().get(point);
      double yy = samples.strain().get(samples.grid().pixels() + point);
      double stress = (vertical ? yy + poisson * xx : xx + poisson * yy) / (1 - poisson * poisson);
      return samples.measured()[point] ? stress : Double.NaN;
    }

    double coverage(int section) {
      return IntStream.range(0, length())
              .filter(i -> !Double.isNaN(stress(point(section, i))))
              .count()
          / (double) length();
    }

    /** A value's mean over a section's measured points, by the trapezoidal rule. */
    double mean(int section, IntToDoubleFunction value) {
      double sum = 0;
      double weights = 0;
      for (int i = 0; i < length(); i++) {
        if (!Double.isNaN(stress(point(section, i)))) {
          double weight = i == 0 || i == length() - 1 ? 0.5 : 1;
          sum += weight * value.applyAsDouble(point(section, i));
          weights += weight;
        }
      }
      return sum / weights;
    }
  }

  @Override
  public String unit() {
    return "kPa";
  }

  @Override
  public double[] moduli(WindowSamples samples, Consumer<String> warnings, Consumer<String> notes) {
    Sections sections = sections(samples, warnings, notes);
    Grid grid = samples.grid();
    double across =
        width != null
            ? width
            : new Amount(sections.vertical ? grid.width() : grid.height(), grid.unit())
                .in("mm")
                .orElseThrow();
    notes.accept(
        "took the force to act %s on a section of %s × %s mm%s"
            .formatted(
                sections.vertical ? "vertically" : "horizontally",
                Text.number(across),
                Text.number(thickness),
                width == null ? "; if the plate is wider than the scan, give --width" : ""));
    double stress = KPA_PER_N_PER_MM2 * force / (thickness * across);
    int[] plainest = plainest(sections, warnings);
    // Each sample draws a few sections, so that their disagreement widens the interval.
    Random random = new Random(1);
    double[] moduli = new double[samples.logRatios().size()];
    for (int i = 0; i < moduli.length; i++) {
      float[] sample = samples.logRatios().get(i);
      DoubleStream strains =
          random
              .ints(SECTIONS_PER_SAMPLE, 0, plainest.length)
              .mapToDouble(
                  k ->
                      sections.mean(
                          plainest[k], point -> Math.exp(sample[point]) * sections.stress(point)));
      moduli[i] = stress / Math.abs(median(strains));
    }
    Interval spread = Interval.of(moduli);
    if (!Arrays.stream(moduli).allMatch(Double::isFinite)) {
      throw refusal("parts of the plate show no strain");
    }
    if (spread.high() > 1.5 * spread.low()) {
      warnings.accept(
          "The plate's sections disagree on the force that they carry, so the modulus from --force is uncertain.");
    }
    return moduli;
  }

  /** Finds the load's axis and Poisson's ratio, and refuses a load that is not uniaxial. */
  private static Sections sections(
      WindowSamples samples, Consumer<String> warnings, Consumer<String> notes) {
    double xx = typical(samples, 0);
    double yy = typical(samples, 1);
    boolean vertical = Math.abs(yy) >= Math.abs(xx);
    double along = vertical ? yy : xx;
    double poisson = -(vertical ? xx : yy) / along;
    double degrees =
        Math.toDegrees(Math.atan2(2 * Math.abs(typical(samples, 2)), Math.abs(xx - yy)) / 2);
    if (!(Math.abs(along) > 0)) {
      throw refusal("the scan shows no strain");
    }
    String contraction =
        "the strain across the load is %s times that along it".formatted(Text.number(-poisson));
    String slant =
        "the principal strain lies %s° off the scan's axes".formatted(Math.round(degrees));
    if (degrees > 12 || poisson < -0.1 || poisson > 0.75) {
      throw refusal(degrees > 12 ? slant : contraction);
    }
    if (degrees > 5 || poisson < 0.15 || poisson > 0.6) {
      warnings.accept(
          "The load may not be uniaxial with free sides: %s. The modulus from --force may then be off by up to a third; the ratios are not affected."
              .formatted(degrees > 5 ? slant : contraction));
    }
    if (Math.abs(along) > 0.03) {
      notes.accept(
          "the modulus is a secant one, at a strain of %s %%".formatted(Text.number(100 * along)));
    }
    return new Sections(samples, vertical, Math.max(0, Math.min(0.5, poisson)));
  }

  /**
   * The third of the well-measured sections that are most like the background. At an inclusion's
   * edge, the smoothed strain times a sharp modulus is not the stress.
   */
  private static int[] plainest(Sections sections, Consumer<String> warnings) {
    double best =
        IntStream.range(0, sections.count()).mapToDouble(sections::coverage).max().orElseThrow();
    if (!(best > 0)) {
      throw refusal("the scan shows no strain");
    }
    if (best < 0.8) {
      warnings.accept(
          "No section across the plate is more than %s %% measured. The modulus from --force is right only if the plate's true width is given with --width."
              .formatted(Math.round(100 * best)));
    }
    List<float[]> logRatios = sections.samples.logRatios();
    double[] contrast = new double[sections.count()];
    for (float[] sample : logRatios) {
      for (int section = 0; section < contrast.length; section++) {
        contrast[section] += sections.mean(section, point -> sample[point] * sample[point]);
      }
    }
    int[] whole =
        IntStream.range(0, sections.count())
            .filter(section -> sections.coverage(section) >= 0.95 * best)
            .boxed()
            .sorted(Comparator.comparingDouble(section -> contrast[section]))
            .mapToInt(section -> section)
            .toArray();
    return Arrays.copyOf(whole, (whole.length + 2) / 3);
  }

  private static double typical(WindowSamples samples, int channel) {
    int points = samples.grid().pixels();
    return median(
        IntStream.range(0, points)
            .mapToDouble(point -> samples.strain().get(channel * points + point)));
  }

  private static double median(DoubleStream values) {
    return new Percentile().evaluate(values.filter(Double::isFinite).toArray(), 50);
  }

  private static InputException refusal(String reason) {
    return new InputException(
        "--force needs a uniaxial load along an axis of the scan, but "
            + reason
            + ". Leave it out to get ratios, or give --background");
  }
}
