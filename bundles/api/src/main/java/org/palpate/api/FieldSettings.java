package org.palpate.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings that give meaning to bare arrays, from a user's files or from their solver. */
public final class FieldSettings {
  public static final Setting<String> UNIT = Setting.text("unit", "The values' unit").orElse("");
  public static final Setting<List<String>> CHANNELS =
      Setting.texts("channels", "The names of the channels, or of a vector's entries").optional();
  public static final Setting<FieldSpec.Kind> KIND =
      Setting.choice("kind", "How values compare", FieldSpec.Kind.class)
          .orElse(FieldSpec.Kind.LINEAR);

  private FieldSettings() {}

  /** A service's own settings, followed by these. */
  public static List<Setting<?>> after(Setting<?>... own) {
    List<Setting<?>> all = new ArrayList<>(List.of(own));
    all.addAll(List.of(UNIT, CHANNELS, KIND));
    Stream.of(GridSettings.WIDTH, GridSettings.HEIGHT, GridSettings.LENGTH_UNIT, GridSettings.AT)
        .forEach(setting -> all.add(setting.optional()));
    return List.copyOf(all);
  }

  /**
   * What an array of this shape means: one axis is a vector, two an image, three its channels.
   *
   * @param name what to call the values where the settings do not say
   * @param like the grid whose rectangle serves where the settings give none, or null for pixels
   */
  public static FieldSpec describe(
      Settings settings, int[] shape, String name, @Nullable Grid like) {
    if (shape.length > 3 || Arrays.stream(shape).anyMatch(length -> length == 0)) {
      throw new InputException(
          "an array of shape %s is no field: expected a vector or [channel,] row, column"
              .formatted(NumericArray.describe(shape)));
    }
    int count = shape.length % 2 == 1 ? shape[0] : 1;
    List<String> channels = settings.find(CHANNELS).orElseGet(() -> numbered(name, count));
    if (channels.size() != count) {
      throw CHANNELS.invalid(
          "has %d names, but an array of shape %s needs %d"
              .formatted(channels.size(), NumericArray.describe(shape), count));
    }
    Grid grid =
        shape.length < 2
            ? null
            : grid(settings, shape[shape.length - 2], shape[shape.length - 1], like);
    return new FieldSpec(channels, grid, settings.get(UNIT), settings.get(KIND));
  }

  /** True when the channels were numbered by {@link #describe}, since nobody named them. */
  public static boolean isNumbered(FieldSpec spec) {
    List<String> names = spec.channels();
    return names.size() > 1
        && names.equals(numbered(names.get(0).replaceFirst(" 1$", ""), names.size()));
  }

  private static Grid grid(Settings settings, int rows, int columns, @Nullable Grid like) {
    boolean measured = settings.find(GridSettings.WIDTH).isPresent();
    if (like == null && measured != settings.find(GridSettings.HEIGHT).isPresent()) {
      throw (measured ? GridSettings.HEIGHT : GridSettings.WIDTH)
          .invalid("is missing: give both width and height, or neither");
    }
    Grid fallback =
        like != null
            ? like
            : new Grid(
                rows,
                columns,
                columns,
                rows,
                measured ? "" : "pixels",
                measured ? Grid.Site.NODES : Grid.Site.CELLS);
    return new Grid(
        rows,
        columns,
        settings.find(GridSettings.WIDTH).orElse(fallback.width()),
        settings.find(GridSettings.HEIGHT).orElse(fallback.height()),
        settings.find(GridSettings.LENGTH_UNIT).orElse(fallback.unit()),
        settings.find(GridSettings.AT).orElse(fallback.at()));
  }

  private static List<String> numbered(String name, int count) {
    return count == 1
        ? List.of(name)
        : IntStream.rangeClosed(1, count).mapToObj(i -> name + " " + i).toList();
  }
}
