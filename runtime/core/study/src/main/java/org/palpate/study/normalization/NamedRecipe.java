package org.palpate.study.normalization;

import org.palpate.diffusion.recipe.Constants;

/**
 * A recipe as a model stores it. The name stands for its formulas, which never change; the
 * constants are all their numbers that the dataset does not decide.
 */
public record NamedRecipe(String name, Constants constants) {
  private static final String BATCH = "batch";

  /** The pairs in a training step, unless the study gives a number. */
  public int batch() {
    return constants.count(BATCH);
  }

  NamedRecipe withBatch(int batch) {
    return new NamedRecipe(name, constants.with(BATCH, batch));
  }
}
