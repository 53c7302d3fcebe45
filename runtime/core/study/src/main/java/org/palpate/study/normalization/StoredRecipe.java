package org.palpate.study.normalization;

import java.util.Map;
import org.palpate.diffusion.recipe.Constants;

/** The keys of a {@link NamedRecipe}, apart from its vectors. */
public record StoredRecipe(String name, Map<String, Double> constants) {
  public static StoredRecipe of(NamedRecipe recipe) {
    return new StoredRecipe(recipe.name(), recipe.constants().values());
  }

  public NamedRecipe restore() {
    return new NamedRecipe(
        EarlierRecipes.typeOf(name), new Constants(Map.copyOf(constants), Map.of()));
  }
}
