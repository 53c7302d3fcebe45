package org.palpate.study.normalization;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.palpate.diffusion.fast.LinearGuess;
import org.palpate.diffusion.ncsn.Annealing;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.study.encoding.FieldScale;
import org.palpate.study.encoding.ScanAxes;
import org.palpate.study.encoding.ScanScale;

/**
 * The recipes that version 1 of the stored formats meant, and did not store. These numbers must
 * never change, whatever becomes of the defaults.
 */
public final class FirstRecipes {
  private static final Constants IMAGE =
      Constants.ofTraining(4000, 32, 4e-3, 0, 0.03)
          .with("estimate-weight", 3)
          .with("weight-floor", 10)
          .with("sigma-middle", 0.46)
          .with("sigma-spread", 0.19)
          .with("typical-spread", 0.25)
          .with("logit-gain", 4)
          .with("doubt-gain", 8)
          .with("first-mode", 1)
          .with("first-log-variance", -4);
  private static final Constants VECTOR =
      Constants.ofTraining(6000, 32, 4e-3, 0.1, 0)
          .with("sigma-min", 0.003)
          .with("sigma-max", 12)
          .with("sampler-steps", 48)
          .with("log-sigma-mean", -2.4)
          .with("log-sigma-spread", 1.6)
          .with("mean-gain", 0.5)
          .with("place-gain", 2)
          .with("least-log-width", -9)
          .with("first-mode", 0.5)
          .with("bound-softness", 1.1)
          .with("short-scan", 32);
  private static final Constants NCSN = Constants.ofTraining(4000, 32, 1e-4, 0, 0.03);
  private static final List<NamedRecipe> ALL =
      List.of(
          new NamedRecipe("fast-image", IMAGE),
          new NamedRecipe("fast-vector", VECTOR),
          new NamedRecipe("ncsn", NCSN));

  private FirstRecipes() {}

  /** The recipe of scales that do not name one. */
  static NamedRecipe of(
      @Nullable Annealing annealing,
      @Nullable LinearGuess guess,
      FieldScale sampled,
      ScanScale scan,
      @Nullable ScanAxes axes) {
    boolean small = axes != null || sampled.shape().size() + scan.shape().size() <= 128;
    return ALL.get(annealing != null ? 2 : guess != null ? 1 : 0).withBatch(small ? 256 : 32);
  }

  /** False for a recipe that version 1 knew with other constants. */
  public static boolean allow(NamedRecipe recipe) {
    return ALL.stream()
        .filter(first -> first.name().equals(recipe.name()))
        .allMatch(first -> first.withBatch(recipe.batch()).equals(recipe));
  }
}
