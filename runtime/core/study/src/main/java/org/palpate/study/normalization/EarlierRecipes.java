package org.palpate.study.normalization;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Problem;

/**
 * How versions 1 and 2 of the stored formats held their recipes. Version 1 stored no constants. The
 * numbers here are what it meant, and must never change, whatever becomes of the defaults.
 */
public final class EarlierRecipes {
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
  private static final String BATCH = "batch";
  // Before version 3 these stood beside the constants, so an older checkpoint does not list them.
  private static final Set<String> DERIVED =
      Set.of(
          "sigma-min",
          "sigma-max",
          Constants.SAMPLER_STEPS,
          Constants.STEP_MULTIPLE,
          Constants.MOVE_TOLERANCE,
          Constants.SPREAD_TOLERANCE,
          "levels",
          "langevin-steps",
          "epsilon");

  private EarlierRecipes() {}

  /** Gives a normalization of version 1 the recipe that its other keys imply. */
  static void nameRecipe(ObjectNode document) {
    boolean ncsn = document.hasNonNull("annealing");
    boolean vector = document.hasNonNull("guess");
    ObjectNode constants =
        document.putObject("recipe").put("name", ncsn ? "ncsn" : "fast").putObject("constants");
    (ncsn ? NCSN : vector ? VECTOR : IMAGE).values().forEach(constants::put);
    // The batch depends on the shapes, which are known only once the scales are restored.
    constants.remove(BATCH);
  }

  /** Completes the recipe of version 1, and leaves a later one as it is. */
  static NamedRecipe withBatch(NamedRecipe recipe, Problem problem) {
    boolean small =
        problem.wholeScanSize() > problem.scan().size()
            || problem.field().size() + problem.scan().size() <= 128;
    return new NamedRecipe(
        recipe.name(), Constants.NONE.with(BATCH, small ? 256 : 32).and(recipe.constants()));
  }

  /** Moves what a normalization of version 2 derived for its recipe among the constants. */
  static void gatherConstants(ObjectNode document) {
    boolean anySize = document.at("/recipe/name").asText().equals("any-size");
    JsonNode annealing = document.path("annealing");
    JsonNode guess = document.path("guess");
    document.put(
        "inputs", anySize ? "ANY_SIZE" : annealing.isObject() ? "FIXED_NOISE" : "STANDARD");
    ObjectNode vectors = document.putObject("recipeVectors");
    if (guess.isObject()) {
      vectors.set("guess-slopes", guess.get("slopes"));
      vectors.set("guess-widths", guess.get("widths"));
    } else if (!anySize && document.at("/recipe/constants") instanceof ObjectNode constants) {
      JsonNode levels = annealing.isObject() ? annealing : document.path("levels");
      constants.set("sigma-min", levels.get("smallest"));
      constants.set("sigma-max", levels.get("largest"));
      constants.set(Constants.SAMPLER_STEPS, levels.get("steps"));
      if (annealing.isObject()) {
        constants.set("levels", annealing.get("levels"));
        constants.set(Constants.STEP_MULTIPLE, annealing.get("levels"));
        constants.set("langevin-steps", annealing.get("stepsPerLevel"));
        constants.set("epsilon", annealing.get("epsilon"));
        constants.put(
            Constants.SAMPLER_STEPS,
            annealing.path("levels").asInt() * annealing.path("stepsPerLevel").asInt());
      }
    }
  }

  /** The type of the service for a stored name. Version 2 had two names for {@code fast}. */
  static String typeOf(String name) {
    return name.equals("fast-image") || name.equals("fast-vector") ? "fast" : name;
  }

  /**
   * True when a checkpoint's training can go on with the recipe {@code now}.
   *
   * @param then what the checkpoint states, or null if it is of version 1
   */
  public static boolean continues(@Nullable NamedRecipe then, NamedRecipe now) {
    if (then == null) {
      return Stream.of(IMAGE, VECTOR, NCSN)
          .anyMatch(first -> agree(first.with(BATCH, now.tuning().batch()), now.constants()));
    }
    return then.name().equals(now.name()) && agree(then.constants(), now.constants());
  }

  private static boolean agree(Constants then, Constants now) {
    Map<String, Double> compared = new HashMap<>(now.values());
    compared.keySet().removeIf(name -> DERIVED.contains(name) && !then.values().containsKey(name));
    return compared.equals(then.values());
  }
}
