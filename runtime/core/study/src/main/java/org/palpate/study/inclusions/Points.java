package org.palpate.study.inclusions;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.palpate.formats.Placement;

/** The points of an image by their flat index, and operations on sets of them. */
record Points(int rows, int columns) {
  static Points of(Placement placement) {
    return new Points(placement.down().count(), placement.across().count());
  }

  int size() {
    return rows * columns;
  }

  int row(int point) {
    return point / columns;
  }

  int column(int point) {
    return point % columns;
  }

  /** The point so many rows and columns away, or else the nearest one in the image. */
  int shifted(int point, int down, int across) {
    return Math.max(0, Math.min(rows - 1, row(point) + down)) * columns
        + Math.max(0, Math.min(columns - 1, column(point) + across));
  }

  /** The four neighbours. At an edge the point itself stands in for the one that is missing. */
  int[] beside(int point) {
    return new int[] {
      shifted(point, -1, 0), shifted(point, 1, 0), shifted(point, 0, -1), shifted(point, 0, 1)
    };
  }

  /** The share of a cell that a point stands for: a half on an edge, and a quarter in a corner. */
  double share(int point) {
    return (row(point) % (rows - 1) == 0 ? 0.5 : 1)
        * (column(point) % (columns - 1) == 0 ? 0.5 : 1);
  }

  /** The set with all points that are so many steps from it. */
  BitSet grown(BitSet set, int steps) {
    BitSet grown = (BitSet) set.clone();
    for (int step = 0; step < steps; step++) {
      for (int point : grown.stream().toArray()) {
        for (int other : beside(point)) {
          grown.set(other);
        }
      }
    }
    return grown;
  }

  /** The set's points whose neighbours are all in it. */
  BitSet shrunk(BitSet set) {
    BitSet shrunk = (BitSet) set.clone();
    for (int point = set.nextSetBit(0); point >= 0; point = set.nextSetBit(point + 1)) {
      for (int other : beside(point)) {
        if (!set.get(other)) {
          shrunk.clear(point);
        }
      }
    }
    return shrunk;
  }

  /** The set with its gaps filled, up to twice so many points wide. */
  BitSet closed(BitSet set, int steps) {
    return others(grown(others(grown(set, steps)), steps));
  }

  BitSet others(BitSet set) {
    BitSet others = (BitSet) set.clone();
    others.flip(0, size());
    return others;
  }

  /**
   * The points that can be reached from {@code start}, which is one of them, through allowed ones.
   */
  BitSet connected(int start, IntPredicate allowed) {
    BitSet reached = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(start));
    reached.set(start);
    while (!open.isEmpty()) {
      for (int other : beside(open.pop())) {
        if (!reached.get(other) && allowed.test(other)) {
          reached.set(other);
          open.push(other);
        }
      }
    }
    return reached;
  }

  /**
   * True when the set has a point on the image's edge, or beside one that is not {@code within}.
   */
  boolean reachesEdge(BitSet set, BitSet within) {
    for (int point = set.nextSetBit(0); point >= 0; point = set.nextSetBit(point + 1)) {
      for (int other : beside(point)) {
        if (other == point || !within.get(other)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The value that this share of the set's values lies below; 0 for an empty set. */
  static double quantile(double[] values, BitSet set, double share) {
    double[] own = new double[set.cardinality()];
    for (int i = 0, point = set.nextSetBit(0); point >= 0; point = set.nextSetBit(point + 1)) {
      own[i++] = values[point];
    }
    return own.length == 0 ? 0 : new Percentile().evaluate(own, 100 * share);
  }
}
