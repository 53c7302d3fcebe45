package org.palpate.noise;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.palpate.api.ArrayFiles;
import org.palpate.api.Grid;
import org.palpate.api.NumericArray;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;

/** A scanner's calibration: k at some depths, linear between them and constant beyond. */
record DepthTable(List<Double> depths, List<Double> values) {
  static final Setting<List<Double>> K =
      numbers("k", "Signal over noise amplitude from top to bottom; by default [10, 2]")
          .atLeast(0)
          .optional();
  static final Setting<List<Double>> DEPTHS =
      numbers("depths", "Each k's depth below the scan's top edge; by default evenly spaced")
          .unit("length-unit")
          .optional();
  static final Setting<Path> FILE =
      Setting.file("table", "In place of k and depths, a file with two columns: depth and k")
          .optional();

  private static final List<Double> DEFAULT = List.of(10.0, 2.0);

  /** k in each row of a scan. */
  static double[] byRow(Settings settings, Grid grid, ArrayFiles files) {
    Optional<Path> file = settings.find(FILE);
    if (file.isPresent() && settings.find(K).or(() -> settings.find(DEPTHS)).isPresent()) {
      throw FILE.invalid("replaces k and depths: give one or the other");
    }
    DepthTable table = file.map(path -> read(path, files)).orElseGet(() -> listed(settings, grid));
    return IntStream.range(0, grid.rows())
        .mapToDouble(row -> table.at(grid.height() - grid.y(row)))
        .toArray();
  }

  private static DepthTable listed(Settings settings, Grid grid) {
    List<Double> k = settings.find(K).orElse(DEFAULT);
    if (k.isEmpty()) {
      throw K.invalid("needs at least one value");
    }
    double spacing = grid.height() / Math.max(1, k.size() - 1);
    List<Double> depths =
        settings
            .find(DEPTHS)
            .orElseGet(() -> IntStream.range(0, k.size()).mapToObj(i -> i * spacing).toList());
    if (depths.size() != k.size()) {
      throw DEPTHS.invalid("has %d values, but k has %d".formatted(depths.size(), k.size()));
    }
    return new DepthTable(depths, k).checked(DEPTHS);
  }

  private static DepthTable read(Path file, ArrayFiles files) {
    NumericArray array = files.read(file, null);
    int[] shape = array.shape();
    if (shape.length != 2 || shape[0] == 0 || shape[1] != 2) {
      throw FILE.invalid(
          "needs two columns, depth and k, but %s has the shape %s"
              .formatted(file, NumericArray.describe(shape)));
    }
    return new DepthTable(column(array, 0), column(array, 1)).checked(FILE);
  }

  private static List<Double> column(NumericArray table, int column) {
    return IntStream.range(0, table.shape()[0])
        .mapToObj(row -> table.values()[2 * row + column])
        .toList();
  }

  private DepthTable checked(Setting<?> source) {
    for (int i = 0; i < depths.size(); i++) {
      if (!Double.isFinite(depths.get(i)) || (i > 0 && depths.get(i) <= depths.get(i - 1))) {
        throw source.invalid(
            "must go deeper with each entry, but entry %d is at %s"
                .formatted(i + 1, depths.get(i)));
      }
      if (!(values.get(i) >= 0 && Double.isFinite(values.get(i)))) {
        throw source.invalid(
            "has k = %s in entry %d, but k must be finite and at least 0"
                .formatted(values.get(i), i + 1));
      }
    }
    return this;
  }

  private double at(double depth) {
    int next = (int) depths.stream().filter(known -> known <= depth).count();
    if (next == 0 || next == depths.size()) {
      return values.get(Math.max(0, next - 1));
    }
    double share = (depth - depths.get(next - 1)) / (depths.get(next) - depths.get(next - 1));
    return values.get(next - 1) + share * (values.get(next) - values.get(next - 1));
  }

  private static Setting<List<Double>> numbers(String name, String help) {
    return Setting.of(name, help, new ValueType.ListOf<>(new ValueType.Real()));
  }
}
