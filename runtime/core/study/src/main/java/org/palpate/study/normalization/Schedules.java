package org.palpate.study.normalization;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.palpate.api.Settings;
import org.palpate.diffusion.fast.NoiseLevels;
import org.palpate.diffusion.ncsn.Annealing;
import org.palpate.study.Text;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.encoding.FieldScale;
import org.palpate.study.encoding.Moments;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Section;
import org.palpate.study.store.Floats;

/** Derives a recipe's noise levels from the training fields. */
final class Schedules {
  private static final int FIELDS_FOR_LEVELS = 256;

  private Schedules() {}

  static NoiseLevels levels(Dataset training, FieldScale scale) {
    return NoiseLevels.of(
        IntStream.range(0, Math.min(FIELDS_FOR_LEVELS, training.count()))
            .mapToObj(pair -> scale.encode(training.x(pair)))
            .toList());
  }

  /** What the study gives, and the rest by the paper's rules. */
  static Annealing annealing(Section train, Dataset training, FieldScale scale) {
    Settings given = train.settings().find(Keys.NCSN).orElse(Settings.empty());
    double smallest = given.get(Keys.SIGMA_MIN);
    double largest =
        given.find(Keys.SIGMA_MAX).orElseGet(() -> Math.max(1, beyondAnyDistance(training, scale)));
    if (largest <= smallest) {
      throw train.locate(
          Keys.NCSN.invalid(
              "has a sigma-min of %s, which must be below its sigma-max, %s"
                  .formatted(smallest, Text.number(largest))));
    }
    int levels =
        given
            .find(Keys.LEVELS)
            .orElseGet(() -> Annealing.levelsFor(largest, smallest, scale.spec().size()));
    int steps = given.get(Keys.LANGEVIN_STEPS);
    return new Annealing(
        largest,
        smallest,
        levels,
        steps,
        given
            .find(Keys.EPSILON)
            .orElseGet(() -> Annealing.epsilonFor(largest, smallest, levels, steps)));
  }

  /** Twice the farthest field's distance from the mean, on the scale [0, 1]: two passes find it. */
  private static double beyondAnyDistance(Dataset training, FieldScale scale) {
    IntFunction<double[]> field = pair -> Floats.widened(scale.encode(training.x(pair)));
    Moments moments = new Moments(scale.spec().size());
    IntStream.range(0, training.count()).mapToObj(field).forEach(moments::add);
    double[] mean = IntStream.range(0, scale.spec().size()).mapToDouble(moments::mean).toArray();
    // Encoded fields span [−1, 1], which doubles the distance already.
    return IntStream.range(0, training.count())
        .mapToDouble(pair -> MathArrays.distance(field.apply(pair), mean))
        .max()
        .orElseThrow();
  }
}
