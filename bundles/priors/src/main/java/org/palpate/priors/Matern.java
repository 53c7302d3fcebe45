package org.palpate.priors;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;

/**
 * Writes a Matérn field as a sum of independent squared-exponential ones.
 *
 * <p>Its correlation at the distance r is the mean of exp(−r² / 2s²) over s² = ℓ² u/ν, where u has
 * the gamma distribution of shape ν. In t = log(u/ν) the trapezoid rule converges exponentially, so
 * some twenty terms give five digits. Unlike a circulant embedding, this needs no padding, and so
 * costs as little for a length far beyond the specimen as for a short one.
 */
final class Matern {
  /** The logarithm of the share of the variance at which the sum is cut off. */
  private static final double NEGLIGIBLE = -18;

  /** At this share of the spacing, neighbours correlate by 1e-8. */
  private static final double WHITE = 1.0 / 6;

  private Matern() {}

  /** Layers whose variances add up to 1, for pixels at least {@code spacing} apart. */
  static List<Layer> layers(double nu, double length, double spacing) {
    double step = 1 / Math.sqrt(nu + 2.5);
    double logScale = StrictMath.log(step) + nu * StrictMath.log(nu) - Gamma.logGamma(nu);
    DoubleUnaryOperator logWeight = t -> logScale + nu * (t - StrictMath.exp(t));
    double t = 0;
    while (logWeight.applyAsDouble(t + step) > NEGLIGIBLE) {
      t += step;
    }
    List<Layer> layers = new ArrayList<>();
    double rest = 1;
    for (; length * StrictMath.exp(t / 2) > WHITE * spacing; t -= step) {
      if (logWeight.applyAsDouble(t) < NEGLIGIBLE && rest < 0.5) {
        return layers;
      }
      double variance = StrictMath.exp(logWeight.applyAsDouble(t));
      layers.add(new Layer(length * StrictMath.exp(t / 2), variance));
      rest -= variance;
    }
    // All shorter layers look alike on this grid.
    layers.add(new Layer(WHITE * spacing, Math.max(0, rest)));
    return layers;
  }
}
