package org.palpate.study.model;

import java.util.Map;
import java.util.Objects;
import org.palpate.diffusion.recipe.Constants;

/** The keys of a {@link NamedRecipe}. */
record StoredRecipe(String name, Map<String, Double> constants) {
  static StoredRecipe of(NamedRecipe recipe) {
    return new StoredRecipe(recipe.name(), recipe.constants().values());
  }

  NamedRecipe restore() {
    return new NamedRecipe(Objects.requireNonNull(name), new Constants(constants));
  }
}
