package org.palpate.recipes.fast;

import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.diffusion.recipe.Recipe;

/** The default recipe. An image and a plain vector each have formulas of their own. */
@Component
public final class FastRecipe implements Recipe {
  private static final int FIELDS_FOR_LEVELS = 256;

  @Override
  public String type() {
    return "fast";
  }

  @Override
  public String description() {
    return "Diffusion with a mixture denoiser and a few deterministic steps; the default";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of();
  }

  @Override
  public Constants derive(Settings settings, Problem problem, Pairs training) {
    // One pixel that changes sides moves an image far, though the posterior stays as it was.
    Constants derived =
        problem.isVector()
            ? VectorFormulas.defaults(problem).and(LinearGuess.fit(training))
            : ImageFormulas.defaults(NoiseLevels.of(firstFields(training))).withTolerances(1, 0.03);
    return derived.with("batch", problem.usualBatch());
  }

  @Override
  public Formulas formulas(Problem problem, Constants constants) {
    return problem.isVector()
        ? new VectorFormulas(problem, constants)
        : new ImageFormulas(problem, constants);
  }

  private static List<float[]> firstFields(Pairs training) {
    return IntStream.range(0, Math.min(FIELDS_FOR_LEVELS, training.count()))
        .mapToObj(training::field)
        .toList();
  }
}
