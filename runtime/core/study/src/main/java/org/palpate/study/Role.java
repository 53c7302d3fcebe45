package org.palpate.study;

import java.util.List;
import org.palpate.api.Extension;
import org.palpate.api.ForwardModel;
import org.palpate.api.NoiseModel;
import org.palpate.api.Prior;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.diffusion.recipe.Recipe;

/**
 * One of the five kinds of service.
 *
 * @param noun what messages call it
 */
public record Role<T extends Extension>(String noun, Class<T> contract) {
  public static final Role<Prior> PRIOR = new Role<>("prior", Prior.class);
  public static final Role<ForwardModel> FORWARD = new Role<>("forward model", ForwardModel.class);
  public static final Role<NoiseModel> NOISE = new Role<>("noise model", NoiseModel.class);
  public static final Role<ScoreArchitecture> ARCHITECTURE =
      new Role<>("architecture", ScoreArchitecture.class);

  public static final Role<Recipe> RECIPE = new Role<>("recipe", Recipe.class);

  /** All five, in the order of a study. */
  public static List<Role<?>> all() {
    return List.of(PRIOR, FORWARD, NOISE, ARCHITECTURE, RECIPE);
  }
}
