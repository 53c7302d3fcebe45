package org.palpate.formats.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.palpate.api.NumericArray;

/** An array with its axes moved, mirrored or cut, before any value is copied. */
public final class ArrayView {
  private record Axis(int length, int stride) {}

  private final double[] values;
  private final List<Axis> axes = new ArrayList<>();
  private int start;

  public ArrayView(NumericArray array) {
    this(array.shape(), array.values());
  }

  /** A view of these values in this shape. Only {@link #copy} needs the values. */
  public ArrayView(int[] shape, double[] values) {
    this.values = values;
    int[] strides = Shapes.strides(shape);
    for (int axis = 0; axis < shape.length; axis++) {
      axes.add(new Axis(shape[axis], strides[axis]));
    }
  }

  public int rank() {
    return axes.size();
  }

  public int[] shape() {
    return axes.stream().mapToInt(Axis::length).toArray();
  }

  public void move(int from, int to) {
    axes.add(to, axes.remove(from));
  }

  public void squeeze() {
    axes.removeIf(axis -> axis.length() == 1);
  }

  public void mirror(int axis) {
    Axis old = axes.get(axis);
    start += (old.length() - 1) * old.stride();
    axes.set(axis, new Axis(old.length(), -old.stride()));
  }

  public void cut(int axis, int from, int to) {
    int stride = axes.get(axis).stride();
    start += from * stride;
    axes.set(axis, new Axis(to - from, stride));
  }

  public NumericArray copy() {
    StridedIndex places =
        new StridedIndex(shape(), axes.stream().mapToInt(Axis::stride).toArray(), start);
    double[] copy = new double[(int) Shapes.size(shape())];
    Arrays.setAll(copy, i -> values[places.next()]);
    return new NumericArray(shape(), copy);
  }
}
