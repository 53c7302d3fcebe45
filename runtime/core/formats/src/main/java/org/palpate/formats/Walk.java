package org.palpate.formats;

/** Visits the places of an array's values in another layout; the last axis runs fastest. */
final class Walk {
  private final int[] lengths;
  private final int[] strides;
  private final int[] index;
  private int place;

  Walk(int[] lengths, int[] strides, int start) {
    this.lengths = lengths.clone();
    this.strides = strides.clone();
    this.index = new int[lengths.length];
    this.place = start;
  }

  /** The row-major places of values that come with the first index running fastest. */
  static Walk columnMajor(int[] shape) {
    return new Walk(Shapes.reversed(shape), Shapes.reversed(Shapes.strides(shape)), 0);
  }

  int next() {
    int current = place;
    for (int axis = lengths.length - 1; axis >= 0; axis--) {
      place += strides[axis];
      if (++index[axis] < lengths[axis]) {
        break;
      }
      place -= strides[axis] * lengths[axis];
      index[axis] = 0;
    }
    return current;
  }
}
