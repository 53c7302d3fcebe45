package org.palpate.study.normalization;

import java.util.LinkedHashMap;
import java.util.Map;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Tuning;
import org.palpate.study.Text;

/**
 * A recipe as a model stores it.
 *
 * @param name the type of the service that has its formulas
 */
public record NamedRecipe(String name, Constants constants) {
  /** The constants that Palpate itself reads. */
  public Tuning tuning() {
    return constants.tuning();
  }

  /** What {@code inspect} and reports say about it. */
  public Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>(Map.of("recipe", name));
    if (name.equals("ncsn")) {
      facts.put(
          "annealing",
          "%s levels from %s to %s, with %s steps each and epsilon %s"
              .formatted(
                  count("levels"),
                  number("sigma-max"),
                  number("sigma-min"),
                  count("langevin-steps"),
                  number("epsilon")));
    }
    return facts;
  }

  private String number(String constant) {
    return Text.number(constants.values().getOrDefault(constant, Double.NaN));
  }

  private int count(String constant) {
    return constants.values().getOrDefault(constant, 0.0).intValue();
  }
}
