package org.palpate.study.inclusions;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The figures of an inclusion, or of a region that the user drew. Lengths are in the scan's
 * coordinates.
 *
 * @param kind {@link #STIFFER} or {@link #SOFTER} than the background
 * @param probability the share of samples in which it differs that way by more than a factor 1.2
 * @param x its centre's first coordinate
 * @param y its centre's second coordinate, which the scan may call z
 * @param diameter that of a circle with its area
 * @param ratio its modulus over the background's
 * @param modulus in the result's unit; null when the background's is not known
 * @param atEdge true when it reaches the edge of what was measured, and so may be larger
 * @param atLimit true when its ratio nears what the model can express, and so is only a bound
 */
public record Inclusion(
    String name,
    String kind,
    double probability,
    Interval x,
    Interval y,
    Interval diameter,
    Interval ratio,
    @Nullable Interval modulus,
    boolean atEdge,
    boolean atLimit) {
  public static final String STIFFER = "stiffer";
  public static final String SOFTER = "softer";

  /** The logarithm of the least ratio that counts as a difference. */
  static final double LEAST_CONTRAST = Math.log(1.2);

  /** The models' prior holds ratios from 0.1 to 100, and samples thin out before those ends. */
  private static final double NEAR_SOFTEST = 0.125;

  private static final double NEAR_STIFFEST = 80;

  /**
   * What one sample says.
   *
   * @param modulus NaN when the background's is not known
   */
  record Reading(double x, double y, double area, double logRatio, double modulus) {}

  /** The figures over the samples that gave a reading. */
  static Inclusion of(
      String name, boolean stiffer, double probability, List<Reading> readings, boolean atEdge) {
    Interval ratio = over(readings, reading -> Math.exp(reading.logRatio));
    return new Inclusion(
        name,
        stiffer ? STIFFER : SOFTER,
        probability,
        over(readings, Reading::x),
        over(readings, Reading::y),
        over(readings, reading -> 2 * Math.sqrt(reading.area / Math.PI)),
        ratio,
        Double.isNaN(readings.get(0).modulus) ? null : over(readings, Reading::modulus),
        atEdge,
        ratio.low() < NEAR_SOFTEST || ratio.high() > NEAR_STIFFEST);
  }

  private static Interval over(List<Reading> readings, ToDoubleFunction<Reading> figure) {
    return Interval.of(readings.stream().mapToDouble(figure).toArray());
  }
}
