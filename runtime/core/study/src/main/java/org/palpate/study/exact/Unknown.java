package org.palpate.study.exact;

import java.util.Arrays;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.api.Painter;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;

/**
 * What a result holds of each draw: its field, or the vector of its parameters.
 *
 * @param spec the shape and the unit of the result's samples
 */
record Unknown(Keys.Infer infer, FieldSpec spec) {
  /** Refuses a study whose prior does not draw this. */
  void require(Study study, Draw example) {
    FieldSpec drawn = example.field().spec();
    boolean fits =
        infer == Keys.Infer.PARAMETERS
            ? example.parameters().keySet().containsAll(spec.channels())
            : Arrays.equals(drawn.shape(), spec.shape()) && drawn.unit().equals(spec.unit());
    if (!fits) {
      throw new InputException(
          "%s: its prior does not draw what the model infers, which has the shape %s and the unit '%s'"
              .formatted(study.file(), NumericArray.describe(spec.shape()), spec.unit()));
    }
  }

  Field of(Draw draw) {
    return infer == Keys.Infer.PARAMETERS
        ? Field.generate(spec, i -> Painter.value(draw.parameters(), spec.channels().get(i)))
        : Field.of(spec, draw.field().values());
  }
}
