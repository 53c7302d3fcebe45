package org.palpate.recipes.anysize;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.diffusion.recipe.Recipe;

/** The recipe of the models for measured scans. */
@Component
public final class AnySizeRecipe implements Recipe {

  @Override
  public String type() {
    return "any-size";
  }

  @Override
  public String description() {
    return "For displacement scans of any size, with unknown edges and load";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of();
  }

  @Override
  public Inputs inputs() {
    return Inputs.ANY_SIZE;
  }

  @Override
  public String defaultArchitecture() {
    return "any-size-unet";
  }

  @Override
  public Constants derive(Settings settings, Problem problem, Pairs training) {
    return ResidualFormulas.DEFAULTS;
  }

  @Override
  public Formulas formulas(Problem problem, Constants constants) {
    return new ResidualFormulas(problem.scan(), constants);
  }
}
