package org.palpate.connectors;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSettings;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;

/**
 * Turns the bare arrays that a user's solver or prior returns into fields with a grid and a unit.
 */
public final class ResultFields {
  private final Settings settings;
  private final String name;
  private final @Nullable Grid like;
  private volatile boolean workedOnce;

  /** The arguments are those of {@link FieldSettings#describe}. */
  public ResultFields(Settings settings, String name, @Nullable Grid like) {
    this.settings = settings;
    this.name = name;
    this.like = like;
  }

  /**
   * The field that an array holds. A shape that does not fit the settings is the study's fault in
   * the first result, and one draw's {@link SolveException} in a later one.
   *
   * @param complex whether its channels are real and imaginary parts in turn
   */
  public Field of(NumericArray array, boolean complex) {
    int[] shape = array.shape().length == 0 ? new int[] {1} : array.shape();
    boolean unnamed = settings.find(FieldSettings.CHANNELS).isEmpty();
    try {
      FieldSpec spec = FieldSettings.describe(settings, shape, name, like);
      workedOnce = true;
      return Field.of(
          complex && unnamed ? spec.withChannels(parts(shape[0])) : spec, array.values());
    } catch (InputException misfit) {
      if (workedOnce) {
        throw new SolveException("the result has the wrong shape: " + NumericArray.describe(shape));
      }
      throw misfit;
    }
  }

  private String[] parts(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> (i % 2 == 0 ? "Re " : "Im ") + name + (count == 2 ? "" : " " + (i / 2 + 1)))
        .toArray(String[]::new);
  }
}
