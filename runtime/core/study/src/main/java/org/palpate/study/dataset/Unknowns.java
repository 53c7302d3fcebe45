package org.palpate.study.dataset;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.palpate.api.Draw;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Painter;
import org.palpate.api.Prior;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.study.file.Chosen;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;

/**
 * What a study infers. The network may sample parameters while the results hold fields.
 *
 * @param answers the pairs whose x is what results hold
 * @param sampled the pairs whose x is what the network draws
 * @param constants the parameters that a painter needs besides the sampled ones
 */
public record Unknowns(Dataset answers, Dataset sampled, Map<String, Double> constants) {
  /** Reads the dataset as the study's {@code infer} says. */
  public static Unknowns of(Study study, Dataset pairs) throws IOException, InterruptedException {
    // A model for scans of any size learns to ignore what its forward model draws.
    Dataset dataset =
        study.installedRecipe().service().inputs() == Recipe.Inputs.ANY_SIZE
            ? pairs
            : pairs.withNumbersOf(study);
    if (study.infer() == Keys.Infer.FIELD) {
      return new Unknowns(dataset, dataset, Map.of());
    }
    Draw first;
    try (Specimens specimens = new Specimens(study.simulated(), study.seed(), Specimens.DATASET)) {
      first = specimens.draw(dataset.firstDraw());
    }
    ParameterTable table;
    try {
      table = dataset.parameters(names(study, first));
    } catch (InputException e) {
      throw study.simulated().prior().section().locate(e);
    }
    Dataset sampled = dataset.inferring(table);
    return new Unknowns(
        study.infer() == Keys.Infer.PARAMETERS ? sampled : dataset, sampled, table.constants());
  }

  /** The parameters that the study infers, of a prior that gave this draw. */
  static List<String> names(Study study, Draw draw) {
    if (study.infer() == Keys.Infer.FIELD_FROM_PARAMETERS) {
      return painter(study.simulated().prior(), draw.field().spec()).parameters();
    }
    List<String> names = new ArrayList<>(draw.parameters().keySet());
    study.simulated().drawn().forEach(number -> names.remove(number.key()));
    if (names.isEmpty()) {
      throw new InputException(
          study.file()
              + ": infer: parameters needs a prior that names some, and this one names none");
    }
    return List.copyOf(names);
  }

  /** The prior's painter, which it must have. */
  public static Painter painter(Chosen<Prior> prior, FieldSpec field) {
    return prior.call(
        (service, settings) ->
            service
                .painter(settings, field)
                .orElseThrow(
                    () ->
                        new InputException(
                            "'"
                                + prior.type()
                                + "' cannot make a field from its parameters alone; use infer: field")));
  }
}
