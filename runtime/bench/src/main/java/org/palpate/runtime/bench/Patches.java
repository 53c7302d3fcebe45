package org.palpate.runtime.bench;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.palpate.api.NumericArray;

/**
 * Whether square patches show in positive maps of one shape. Both measures use medians of the log,
 * so that the edges of real inclusions do not count.
 *
 * @param side the patches' side in points
 */
record Patches(List<NumericArray> maps, int side) {
  /**
   * The steps between neighbours are grouped by their place in a patch. This is the largest group's
   * median over the smallest's, along the worse axis. It is 1 where no seam shows.
   */
  double seams() {
    return Math.max(seams(0, 1), seams(1, 0));
  }

  /**
   * The points are grouped by their place in a patch, and each is compared with the points around
   * it. This is the range of the groups' medians in per cent. It is 0 where no pattern repeats.
   */
  double pattern() {
    List<DescriptiveStatistics> places = groups(side * side);
    for (NumericArray map : maps) {
      for (int row = 0; row + side <= map.shape()[0]; row++) {
        for (int column = 0; column + side <= map.shape()[1]; column++) {
          double around = 0;
          for (int i = 0; i < side * side; i++) {
            around += log(map, row + i / side, column + i % side) / (side * side);
          }
          places
              .get(row % side * side + column % side)
              .addValue(log(map, row + side / 2, column + side / 2) - around);
        }
      }
    }
    double[] medians = medians(places);
    return 100 * Math.expm1(StatUtils.max(medians) - StatUtils.min(medians));
  }

  private double seams(int down, int across) {
    List<DescriptiveStatistics> places = groups(side);
    for (NumericArray map : maps) {
      for (int row = down; row < map.shape()[0]; row++) {
        for (int column = across; column < map.shape()[1]; column++) {
          places
              .get((down * row + across * column) % side)
              .addValue(Math.abs(log(map, row, column) - log(map, row - down, column - across)));
        }
      }
    }
    double[] medians = medians(places);
    double largest = StatUtils.max(medians);
    return largest == 0 ? 1 : largest / StatUtils.min(medians);
  }

  private static double log(NumericArray map, int row, int column) {
    return Math.log(map.values()[row * map.shape()[1] + column]);
  }

  private static List<DescriptiveStatistics> groups(int count) {
    return Stream.generate(DescriptiveStatistics::new).limit(count).toList();
  }

  private static double[] medians(List<DescriptiveStatistics> groups) {
    return groups.stream().mapToDouble(group -> group.getPercentile(50)).toArray();
  }
}
