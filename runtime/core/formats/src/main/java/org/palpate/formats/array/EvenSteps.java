package org.palpate.formats.array;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.palpate.api.NumericArray;
import org.palpate.formats.Placement;

/** Tells whether coordinates are evenly spaced. */
public final class EvenSteps {
  /** How far a point may lie from its node, in steps: coordinates are often rounded. */
  public static final double TOLERANCE = 0.15;

  private EvenSteps() {}

  /**
   * A vector or a mesh grid as even steps along one axis of an image; empty if it is not that.
   *
   * @param along 0 for the axis that runs from row to row, and 1 for the other
   */
  public static Optional<Placement.Axis> of(
      String name, NumericArray coordinates, int[] image, int along) {
    int[] shape = Shapes.squeezed(coordinates.shape());
    int count = image[along];
    if (count < 2 || (!Arrays.equals(shape, image) && !Arrays.equals(shape, new int[] {count}))) {
      return Optional.empty();
    }
    int stride = shape.length == 2 && along == 0 ? image[1] : 1;
    double[] values = coordinates.values();
    double step = (values[(count - 1) * stride] - values[0]) / (count - 1);
    Placement.Axis axis = new Placement.Axis(name, values[0], step, count);
    double slack = TOLERANCE * Math.abs(step);
    return IntStream.range(0, values.length)
            .allMatch(i -> Math.abs(values[i] - axis.at(i / stride % count)) < slack)
        ? Optional.of(axis)
        : Optional.empty();
  }
}
