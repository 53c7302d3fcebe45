package org.palpate.connectors.abaqus;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Settings;

/** A deck whose mesh is settled: all that is left is to fill in a draw. */
final class JobDeck {
  private final Dialect dialect;
  private final List<Card> cards;
  private final Readout readout;
  private final @Nullable FieldMaterials materials;

  /** From cards whose parts are inlined, and whose mesh holds no placeholders. */
  JobDeck(Settings settings, FieldSpec field, List<Card> template, Steps steps) {
    dialect = settings.get(Dialect.SETTING);
    Mesh mesh = MeshReader.read(template);
    if (mesh.elements.isEmpty()) {
      throw AbaqusModel.DECK.invalid("has no elements");
    }
    List<Card> own = template;
    if (dialect == Dialect.CCX) {
      own = new FlatDeck(template, mesh).cards();
      mesh = MeshReader.read(own);
    }
    readout = new Readout(settings, field, mesh, steps);
    cards = steps.requesting(own, readout.nodes(), mesh);
    materials =
        FieldMaterials.occurIn(cards, field)
            ? new FieldMaterials(cards, mesh, new FieldSampler(settings, field.requireGrid()))
            : null;
  }

  Readout readout() {
    return readout;
  }

  /** The whole deck for one draw. */
  String write(Field field, Placeholders placeholders) {
    BiFunction<Card, Map<String, Double>, Card> fill =
        (card, values) -> placeholders.filled(card, values, dialect == Dialect.ABAQUS);
    List<Card> filled =
        materials == null
            ? cards.stream().map(card -> fill.apply(card, Map.of())).toList()
            : materials.apply(field, fill);
    if (materials == null && !placeholders.drawUsed()) {
      throw AbaqusSolver.independent();
    }
    StringBuilder text = new StringBuilder();
    filled.forEach(card -> card.appendTo(text));
    return text.toString();
  }
}
