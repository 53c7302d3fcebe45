package org.palpate.formats.netcdf;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.habits.Units;

/**
 * An array with the attributes that say what its numbers mean, after the CF conventions.
 *
 * @param dimensions the name of each axis; empty when the file names none
 * @param texts its attributes that are text
 * @param numbers its attributes that are numbers
 */
public record Variable(
    StoredArray stored,
    List<String> dimensions,
    Map<String, String> texts,
    Map<String, Variable.Values> numbers) {

  /** The attributes that Palpate uses. */
  public static final Set<String> ATTRIBUTES =
      Set.of(
          "scale_factor",
          "add_offset",
          "_FillValue",
          "missing_value",
          "fill_value",
          "valid_min",
          "valid_max",
          "valid_range",
          "_Unsigned",
          "units",
          "unit",
          "axis",
          "positive");

  /**
   * What netCDF leaves in the places that were never written, unless a variable has its own fill
   * value.
   */
  private static final Map<NumberType, Double> UNWRITTEN =
      Map.of(
          NumberType.INT16,
          -32767.0,
          NumberType.INT32,
          -2147483647.0,
          NumberType.FLOAT32,
          0x1.ep122,
          NumberType.FLOAT64,
          0x1.ep122);

  /**
   * The numbers of one attribute.
   *
   * @param whole true when the file stores them as integers
   */
  public record Values(List<Double> all, boolean whole) {}

  String text(String attribute) {
    return texts.getOrDefault(attribute, "").strip();
  }

  String unit() {
    return text("units").isEmpty() ? text("unit") : text("units");
  }

  /** The array in its physical values, with NaN for the missing ones. */
  StoredArray unpacked(Consumer<String> notes) {
    double scale = number("scale_factor", 0, 1);
    double offset = number("add_offset", 0, 0);
    boolean packed = scale != 1 || offset != 0;
    double[] fills = fills();
    boolean unsigned = text("_Unsigned").equalsIgnoreCase("true") && stored.type.isSignedInteger();
    boolean ranged = numbers.keySet().stream().anyMatch(name -> name.startsWith("valid_"));
    if (stored.complex || !(packed || unsigned || ranged || fills.length > 0)) {
      return stored;
    }
    double wrap = unsigned ? Math.scalb(1.0, 8 * stored.type.bytes) : 0;
    // A range in floating point, beside packed integers, is meant for the unpacked values.
    boolean rangeIsPacked =
        stored.type.isFloating()
            || numbers.entrySet().stream()
                .noneMatch(e -> e.getKey().startsWith("valid_") && !e.getValue().whole());
    double low = asStored(number("valid_min", 0, number("valid_range", 0, Double.NaN)));
    double high = asStored(number("valid_max", 0, number("valid_range", 1, Double.NaN)));
    DoubleUnaryOperator positive = value -> value < 0 ? value + wrap : value;
    DoubleUnaryOperator physical =
        raw -> {
          double count = positive.applyAsDouble(raw);
          for (double fill : fills) {
            if (count == positive.applyAsDouble(fill)) {
              return Double.NaN;
            }
          }
          double value = packed ? count * scale + offset : count;
          boolean outside =
              rangeIsPacked
                  ? count < positive.applyAsDouble(low) || count > positive.applyAsDouble(high)
                  : value < low || value > high;
          return outside ? Double.NaN : value;
        };
    return stored
        .mapped(packed || unsigned ? NumberType.FLOAT64 : stored.type, physical)
        .checkedBy(
            () -> {
              if (packed) {
                notes.accept(
                    "unpacked %s with scale_factor %s and add_offset %s"
                        .formatted(stored.name, Units.plain(scale), Units.plain(offset)));
              }
            });
  }

  private double[] fills() {
    DoubleStream stated =
        Stream.of("_FillValue", "missing_value", "fill_value")
            .flatMap(name -> Stream.ofNullable(numbers.get(name)))
            .flatMap(values -> values.all().stream())
            .mapToDouble(this::asStored);
    boolean usual =
        !dimensions.isEmpty() && !numbers.containsKey("_FillValue") && text("_Unsigned").isEmpty();
    return DoubleStream.concat(
            stated,
            Stream.ofNullable(usual ? UNWRITTEN.get(stored.type) : null).mapToDouble(fill -> fill))
        .toArray();
  }

  /** An attribute may be more precise than the values that it is compared with. */
  private double asStored(double value) {
    return stored.type == NumberType.FLOAT32 ? (double) (float) value : value;
  }

  private double number(String attribute, int index, double otherwise) {
    Values values = numbers.get(attribute);
    return values == null || index >= values.all().size() ? otherwise : values.all().get(index);
  }
}
