package org.palpate.study.inclusions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A place where the posterior mean stands out from the background.
 *
 * @param sign 1 where it is stiffer, and -1 where it is softer
 * @param core the points where the mean's logarithm passes half its peak
 * @param cut that half
 */
record Candidate(int sign, BitSet core, double cut) {
  private static final double LEAST_PEAK = Math.log(1.25);
  private static final int FEWEST_POINTS = 9;

  /** Two peaks are one inclusion unless the pass between them is below this share of the lower. */
  private static final double PASS = 0.65;

  /**
   * The candidates of both signs, the most prominent first.
   *
   * @param mean the posterior mean of the log ratio
   */
  static List<Candidate> find(Points points, double[] mean, BitSet usable) {
    List<Candidate> found = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      double[] height = Arrays.stream(mean).map(value -> sign * value).toArray();
      int[] peaks = peaks(points, height, usable);
      for (int point = 0; point < peaks.length; point++) {
        if (peaks[point] == point && height[point] > LEAST_PEAK) {
          around(point, sign, height, peaks).ifPresent(found::add);
        }
      }
    }
    found.sort(Comparator.comparingDouble(one -> -one.cut * one.core.cardinality()));
    return found;
  }

  private static Optional<Candidate> around(int peak, int sign, double[] height, int[] peaks) {
    BitSet hill = new BitSet();
    IntStream.range(0, peaks.length).filter(point -> peaks[point] == peak).forEach(hill::set);
    // The peak's level is taken below its very top, so that one stray point does not set it.
    double cut = Points.quantile(height, above(hill, height, height[peak] / 4), 0.9) / 2;
    BitSet core = above(hill, height, cut);
    return core.cardinality() < FEWEST_POINTS
        ? Optional.empty()
        : Optional.of(new Candidate(sign, core, cut));
  }

  private static BitSet above(BitSet set, double[] height, double level) {
    BitSet above = new BitSet();
    set.stream().filter(point -> height[point] >= level).forEach(above::set);
    return above;
  }

  /**
   * The peak that each point belongs to, or -1. Points join their highest neighbour from the top
   * down, as in a watershed, and hills merge where the pass between them is high.
   */
  private static int[] peaks(Points points, double[] height, BitSet usable) {
    int[] parent = new int[points.size()];
    Arrays.fill(parent, -1);
    List<Integer> descending =
        usable.stream()
            .filter(point -> height[point] > LEAST_PEAK / 2)
            .boxed()
            .sorted(Comparator.comparingDouble(point -> -height[point]))
            .toList();
    for (int point : descending) {
      int highest = point;
      for (int other : points.beside(point)) {
        if (parent[other] >= 0 && (highest == point || height[other] > height[highest])) {
          highest = other;
        }
      }
      parent[point] = highest == point ? point : root(parent, highest);
      for (int other : points.beside(point)) {
        if (parent[other] >= 0) {
          int own = root(parent, point);
          int theirs = root(parent, other);
          int lower = height[own] < height[theirs] ? own : theirs;
          if (height[point] > PASS * height[lower]) {
            parent[lower] = own + theirs - lower;
          }
        }
      }
    }
    return IntStream.range(0, parent.length)
        .map(point -> parent[point] < 0 ? -1 : root(parent, point))
        .toArray();
  }

  private static int root(int[] parent, int point) {
    int at = point;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
