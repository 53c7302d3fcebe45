package org.palpate.connectors;

import java.util.LinkedHashMap;
import java.util.Map;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;

/** A small draw, and the examples' files, for the connectors' tests. */
public final class Specimens {
  public static final FieldSpec X =
      FieldSpec.image(new Grid(2, 3, 6, 4, "mm", Grid.Site.NODES), "kPa", "modulus");

  private Specimens() {}

  /** The values first, 2, 3, 4, 5, 6, with the parameters radius = 0.25 and count = 3. */
  public static Draw draw(double first) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    parameters.put("radius", 0.25);
    parameters.put("count", 3.0);
    return new Draw(Field.of(X, first, 2, 3, 4, 5, 6), parameters);
  }
}
