package org.palpate.diffusion.recipe;

import org.palpate.api.Extension;
import org.palpate.api.Settings;

/**
 * A way to train a network and to sample with it, which a study names as {@code train.recipe}.
 *
 * <p>A model stores the recipe's type and its constants. The same type must therefore always give
 * the same formulas for the same constants. To change a formula, publish a recipe of another type.
 */
public interface Recipe extends Extension {
  /** How Palpate prepares the scans that the network sees. */
  enum Inputs {
    /**
     * Each scan is centred and scaled, and gets fresh noise whenever it is read. To infer a vector,
     * a long scan is cut down to its principal components.
     */
    STANDARD,
    /** As in Dasgupta et al.: each scan is scaled and kept whole, and its noise is drawn once. */
    FIXED_NOISE,
    /** The strain in windows of many sizes. The formulas must be {@link AnySizeFormulas}. */
    ANY_SIZE
  }

  /**
   * Works out every number that the formulas need. It runs once, before training, and the model
   * stores the result. Start from {@link Constants#ofTraining}, and add {@link
   * Constants#SAMPLER_STEPS}.
   */
  Constants derive(Settings settings, Problem problem, Pairs training);

  /** The loss and the sampler, for constants that {@link #derive} gave in this or an older jar. */
  Formulas formulas(Problem problem, Constants constants);

  /** How its scans are prepared. */
  default Inputs inputs() {
    return Inputs.STANDARD;
  }

  /** The type of architecture for a study that names none. */
  default String defaultArchitecture() {
    return "unet";
  }
}
