package org.palpate.recipes.fast;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.palpate.diffusion.recipe.Constants;

/**
 * The range of σ that a dataset needs, for x scaled to [−1, 1].
 *
 * @param smallest the last σ of sampling
 * @param largest the first σ of sampling
 * @param steps how many times sampling runs the denoiser, unless the study says otherwise
 */
public record NoiseLevels(double smallest, double largest, int steps) {

  private static final double LEAST_FOR_STEPS = 0.05;

  /** Derives the range from some normalized fields. */
  public static NoiseLevels of(List<float[]> fields) {
    // Noise twice the data's diameter hides which field it was added to.
    double largest = 2 * Math.max(1, diameter(fields));
    double continuous = Math.min(0.02, largest / 5000);
    // Values that come in steps are settled once σ is well under a step.
    double smallest = Math.max(continuous, Math.min(0.1, typicalGap(fields) / 20));
    double stepsPerUnit = smallest > LEAST_FOR_STEPS ? 1.8 : 3.2;
    return new NoiseLevels(
        smallest, largest, (int) Math.ceil(stepsPerUnit * Math.log(largest / smallest)));
  }

  /** The range that a model stores. */
  public static NoiseLevels stored(Constants constants) {
    return new NoiseLevels(
        constants.get("sigma-min"),
        constants.get("sigma-max"),
        constants.count(Constants.SAMPLER_STEPS));
  }

  /** True for fields whose values come in steps of over half their range. */
  boolean isForSteps() {
    return smallest > LEAST_FOR_STEPS;
  }

  /** The range as a model stores it. */
  Constants constants() {
    return Constants.NONE
        .with("sigma-min", smallest)
        .with("sigma-max", largest)
        .with(Constants.SAMPLER_STEPS, steps);
  }

  /**
   * One σ to train on: log-normal, with the mean and the deviation of ln σ as shares of its range.
   */
  public double draw(RandomGenerator random, double middle, double spread) {
    double span = Math.log(largest / smallest);
    return smallest * Math.exp(span * (middle + spread * random.nextGaussian()));
  }

  /** The sampler's σ, falling geometrically. */
  public double[] schedule(int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> largest * Math.pow(smallest / largest, i / (count - 1.0)))
        .toArray();
  }

  // Two sweeps to the farthest field find the diameter, or nearly, in linear time.
  private static double diameter(List<float[]> fields) {
    float[] end = farthest(fields, fields.get(0));
    return distance(end, farthest(fields, end));
  }

  private static float[] farthest(List<float[]> fields, float[] from) {
    return Collections.max(fields, Comparator.comparingDouble(field -> distance(from, field)));
  }

  private static double distance(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }

  /** The median gap between neighbouring distinct values of a pixel. */
  private static double typicalGap(List<float[]> fields) {
    DoubleStream.Builder gaps = DoubleStream.builder();
    int size = fields.get(0).length;
    for (int i = 0; i < size; i += 1 + size / 4096) {
      int pixel = i;
      double[] values = fields.stream().mapToDouble(field -> field[pixel]).sorted().toArray();
      for (int k = 1; k < values.length; k++) {
        if (values[k] > values[k - 1]) {
          gaps.add(values[k] - values[k - 1]);
        }
      }
    }
    double[] sorted = gaps.build().sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }
}
