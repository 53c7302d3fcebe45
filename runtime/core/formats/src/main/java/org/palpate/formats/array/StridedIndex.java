package org.palpate.formats.array;

/** Visits the places of an array's values in another layout; the last axis runs fastest. */
public final class StridedIndex {
  private final int[] lengths;
  private final int[] strides;
  private final int[] index;
  private int place;

  public StridedIndex(int[] lengths, int[] strides, int start) {
    this.lengths = lengths.clone();
    this.strides = strides.clone();
    this.index = new int[lengths.length];
    this.place = start;
  }

  /** The row-major places of values that come with the first index running fastest. */
  public static StridedIndex columnMajor(int[] shape) {
    return new StridedIndex(Shapes.reversed(shape), Shapes.reversed(Shapes.strides(shape)), 0);
  }

  public int next() {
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
