package org.palpate.study.dataset;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.palpate.api.ArrayStack;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSettings;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.formats.Formats;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Section;

/** Pairs that a lab already has, read one at a time. */
final class ExistingPairs implements Simulator {
  private final Side x;
  private final Side y;
  private final boolean noisy;

  private record Side(Path file, ArrayStack stack, FieldSpec spec) {
    static Side open(Settings settings, String name, @Nullable Grid like) {
      Path file = settings.get(Keys.FILE);
      ArrayStack stack = new Formats().open(file, settings.find(Keys.VARIABLE).orElse(null));
      try {
        return new Side(file, stack, FieldSettings.describe(settings, stack.shape(), name, like));
      } catch (InputException e) {
        stack.close();
        throw new InputException(file + ": " + e.getMessage(), e);
      }
    }

    Field get(int index, boolean holesAllowed) {
      Field field = Field.of(spec, stack.get(index).values());
      String fault = Values.fault(field, holesAllowed);
      if (fault != null) {
        throw new InputException(file + ": array " + index + " (counted from 0) holds " + fault);
      }
      return field;
    }
  }

  ExistingPairs(Section data) {
    noisy = data.get(Keys.NOISY);
    x = data.locating(() -> Side.open(data.get(Keys.FIELDS), "x", null));
    try {
      y = data.locating(() -> Side.open(data.get(Keys.MEASUREMENTS), "y", x.spec.grid()));
    } catch (InputException e) {
      x.stack.close();
      throw e;
    }
  }

  /** How many pairs there are. */
  int count() {
    if (x.stack.count() != y.stack.count()) {
      throw new InputException(
          "%s holds %d fields but %s holds %d measurements; the first axis must count the pairs"
              .formatted(x.file, x.stack.count(), y.file, y.stack.count()));
    }
    return x.stack.count();
  }

  @Override
  public Outcome simulate(int index) {
    return new Outcome.Solved(index, new Draw(x.get(index, false)), y.get(index, noisy));
  }

  @Override
  public int parallelism() {
    return 1;
  }

  @Override
  public void close() {
    try (ArrayStack fields = x.stack) {
      y.stack.close();
    }
  }
}
