package org.palpate.study.normalization;

import java.util.Map;
import java.util.Objects;
import org.palpate.diffusion.recipe.Constants;

/** The keys of a {@link NamedRecipe}. */
public record StoredRecipe(String name, Map<String, Double> constants) {
  public static StoredRecipe of(NamedRecipe recipe) {
    return new StoredRecipe(recipe.name(), recipe.constants().values());
  }

  public NamedRecipe restore() {
    return new NamedRecipe(Objects.requireNonNull(name), new Constants(constants));
  }
}
