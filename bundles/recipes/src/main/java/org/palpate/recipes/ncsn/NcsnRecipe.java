package org.palpate.recipes.ncsn;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.diffusion.recipe.Recipe;

/** The paper's recipe. It takes what the study gives, and derives the rest by the paper's rules. */
@Component
public final class NcsnRecipe implements Recipe {
  private static final Setting<Double> SIGMA_MAX =
      Setting.number("sigma-max", "σ₁; by default more than any distance between two fields")
          .above(0)
          .optional();
  private static final Setting<Double> SIGMA_MIN =
      Setting.number("sigma-min", "The last noise level").above(0).orElse(0.01);
  private static final Setting<Integer> LEVELS =
      Setting.integer("levels", "L; by default so many that neighbours overlap by half")
          .atLeast(2)
          .atMost(10_000)
          .optional();
  private static final Setting<Integer> LANGEVIN_STEPS =
      Setting.integer("langevin-steps", "T, the sampler's steps at each level")
          .atLeast(1)
          .atMost(100)
          .orElse(5);
  private static final Setting<Double> EPSILON =
      Setting.number("epsilon", "The step size at the last level; by default from a grid search")
          .above(0)
          .optional();

  @Override
  public String type() {
    return "ncsn";
  }

  @Override
  public String description() {
    return "Noise-conditional score matching with annealed Langevin dynamics, as in Dasgupta et al's paper";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SIGMA_MAX, SIGMA_MIN, LEVELS, LANGEVIN_STEPS, EPSILON);
  }

  @Override
  public Inputs inputs() {
    return Inputs.FIXED_NOISE;
  }

  @Override
  public Constants derive(Settings settings, Problem problem, Pairs training) {
    double smallest = settings.get(SIGMA_MIN);
    double largest =
        settings.find(SIGMA_MAX).orElseGet(() -> Math.max(1, beyondAnyDistance(training)));
    if (largest <= smallest) {
      throw SIGMA_MIN.invalid(
          String.format(
              Locale.ROOT, "is %s, and must be below its sigma-max, %.4g", smallest, largest));
    }
    int levels =
        settings
            .find(LEVELS)
            .orElseGet(() -> Annealing.levelsFor(largest, smallest, problem.field().size()));
    int steps = settings.get(LANGEVIN_STEPS);
    double epsilon =
        settings
            .find(EPSILON)
            .orElseGet(() -> Annealing.epsilonFor(largest, smallest, levels, steps));
    return Constants.ofTraining(4000, problem.usualBatch(), 1e-4, 0, 0.03)
        .with("sigma-max", largest)
        .with("sigma-min", smallest)
        .with("levels", levels)
        .with("langevin-steps", steps)
        .with("epsilon", epsilon)
        .with(Constants.SAMPLER_STEPS, levels * steps)
        // Every level gets the same number of steps.
        .with(Constants.STEP_MULTIPLE, levels);
  }

  @Override
  public Formulas formulas(Problem problem, Constants constants) {
    return new NcsnFormulas(
        problem,
        new Annealing(
            constants.get("sigma-max"),
            constants.get("sigma-min"),
            constants.count("levels"),
            constants.count("langevin-steps"),
            constants.get("epsilon")));
  }

  /** Twice the farthest field's distance from the mean, on the scale [0, 1]. */
  private static double beyondAnyDistance(Pairs training) {
    double[] mean = new double[training.field(0).length];
    for (int pair = 0; pair < training.count(); pair++) {
      float[] x = training.field(pair);
      Arrays.setAll(mean, i -> mean[i] + x[i] / (double) training.count());
    }
    // The fields span [−1, 1], which doubles the distance already.
    return IntStream.range(0, training.count())
        .mapToObj(training::field)
        .mapToDouble(
            x -> IntStream.range(0, x.length).mapToDouble(i -> Math.pow(x[i] - mean[i], 2)).sum())
        .map(Math::sqrt)
        .max()
        .orElseThrow();
  }
}
