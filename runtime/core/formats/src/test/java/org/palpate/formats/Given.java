package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.palpate.api.NumericArray;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.formats.habits.Units;

/** Builds habits from flags. */
final class Given {
  private Given() {}

  /** Habits from text such as {@code flip=vertical crop=1:,:}. */
  static Settings habits(String flags) {
    Settings habits = Settings.empty();
    for (String flag : flags.isEmpty() ? new String[0] : flags.split(" ", -1)) {
      String[] pair = flag.split("=", 2);
      Setting<?> setting =
          ScanReader.SETTINGS.stream()
              .filter(s -> s.name().equals(pair[0]))
              .findAny()
              .orElseThrow();
      habits = with(habits, setting, pair[1]);
    }
    return habits;
  }

  /** NaN equals NaN. */
  static void assertClose(double[] found, double[] wanted, double tolerance) {
    assertThat(found).hasSameSizeAs(wanted);
    IntStream.range(0, found.length)
        .filter(
            i ->
                Double.isNaN(found[i]) != Double.isNaN(wanted[i])
                    || Math.abs(found[i] - wanted[i]) > tolerance)
        .findFirst()
        .ifPresent(i -> assertThat(found[i]).as("value %s", i).isEqualTo(wanted[i]));
  }

  /** A file beside the tests. */
  static Path resource(String name) {
    try {
      return Path.of(Given.class.getResource(name).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(name, e);
    }
  }

  static ScanReader reader(String flags) {
    return new ScanReader(habits(flags));
  }

  @SuppressWarnings("unchecked") // The value is made for the setting's type.
  private static <T> Settings with(Settings habits, Setting<T> setting, String text) {
    Object type = setting.type();
    Object value = text;
    if (type instanceof ValueType.Choice<?> choice) {
      value = choice.options().get(text);
    } else if (type instanceof ValueType.Whole) {
      value = Integer.valueOf(text);
    } else if (type instanceof ValueType.Real) {
      value = Double.valueOf(text);
    } else if (type instanceof ValueType.Flag) {
      value = Boolean.valueOf(text);
    }
    return habits.with(setting, (T) value);
  }

  /** An array as text, such as {@code 2 × 2: 1 2 3 NaN}. */
  static String show(NumericArray array) {
    return NumericArray.describe(array.shape())
        + ": "
        + Arrays.stream(array.values()).mapToObj(Units::plain).collect(Collectors.joining(" "));
  }
}
