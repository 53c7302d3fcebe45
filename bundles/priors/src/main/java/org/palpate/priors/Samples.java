package org.palpate.priors;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.palpate.api.ArrayFiles;
import org.palpate.api.ArrayStack;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSettings;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.api.Prior;
import org.palpate.api.Quantity;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** The user's own fields, drawn with equal chances. */
@Component
public final class Samples implements Prior {
  static final Setting<Path> FILE =
      Setting.file(
          "file", "A file with the fields along its first axis, or a folder with one each");
  static final Setting<String> VARIABLE =
      Setting.text("variable", "The array's name, in a file with several").optional();

  /** So many values are checked before any work; the rest as they are drawn. */
  private static final int CHECKED_AT_ONCE = 50_000_000;

  private final ArrayFiles files;

  /** Reads through the host's file formats. */
  @Activate
  public Samples(@Reference ArrayFiles files) {
    this.files = files;
  }

  @Override
  public String type() {
    return "samples";
  }

  @Override
  public String description() {
    return "Your own fields, from a stack or a folder of array files";
  }

  @Override
  public List<Setting<?>> settings() {
    return FieldSettings.after(FILE, VARIABLE);
  }

  @Override
  public Source configure(Settings settings) {
    Path file = settings.get(FILE);
    ArrayStack stack = files.open(file, settings.find(VARIABLE).orElse(null));
    try {
      if (stack.count() == 0) {
        throw new InputException(file + " holds no fields");
      }
      Stored stored = new Stored(file, stack, describe(settings, stack));
      int checked = Math.min(stack.count(), 1 + CHECKED_AT_ONCE / stored.spec().size());
      for (int entry = 0; entry < checked; entry++) {
        stored.requireUsable(entry, stack.get(entry).values());
      }
      return stored;
    } catch (RuntimeException e) {
      stack.close();
      throw e;
    }
  }

  @Override
  public List<Quantity> quantities(Settings settings, FieldSpec field) {
    return Summaries.of(field);
  }

  private static FieldSpec describe(Settings settings, ArrayStack stack) {
    int[] shape = stack.shape();
    if (shape.length > 3 || Arrays.stream(shape).anyMatch(length -> length == 0)) {
      throw new InputException(
          "%s holds arrays of shape %s, but a field is a vector or [channel,] row, column"
              .formatted(settings.get(FILE), NumericArray.describe(shape)));
    }
    return FieldSettings.describe(settings, shape, "x", null);
  }

  private record Stored(Path file, ArrayStack stack, FieldSpec spec) implements Source {
    @Override
    public Draw draw(RandomGenerator random) {
      int entry = random.nextInt(stack.count());
      double[] values = stack.get(entry).values();
      requireUsable(entry, values);
      return new Draw(Field.of(spec, values), Map.of("entry", (double) entry));
    }

    @Override
    public void close() {
      stack.close();
    }

    void requireUsable(int entry, double[] values) {
      boolean positive = spec.kind() == FieldSpec.Kind.LOG;
      for (int i = 0; i < values.length; i++) {
        boolean finite = Double.isFinite(values[i]);
        if (!finite || (positive && values[i] <= 0)) {
          throw new InputException(
              "%s: entry %s has %s at %s (counting from 0), but %s"
                  .formatted(
                      file,
                      entry,
                      values[i],
                      place(i),
                      finite
                          ? "kind: log needs values above 0"
                          : "a prior's values must be finite"));
        }
      }
    }

    private String place(int index) {
      if (spec.grid() == null) {
        return "index " + index;
      }
      String channel = spec.channels().size() == 1 ? "" : "channel " + index / spec.pixels() + ", ";
      return "%srow %s, column %s"
          .formatted(channel, index % spec.pixels() / spec.columns(), index % spec.columns());
    }
  }
}
