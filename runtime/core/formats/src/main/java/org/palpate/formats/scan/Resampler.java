package org.palpate.formats.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.palpate.api.Grid;
import org.palpate.api.NumericArray;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;

/** Stretches images to another grid over the same rectangle. Holes stay holes. */
public final class Resampler {
  /** One pixel's share in a new pixel, along one axis. */
  private record Tap(int index, double weight) {}

  private final Habits.Resample method;
  private final Grid grid;

  public Resampler(Habits.Resample method, Grid grid) {
    this.method = method;
    this.grid = grid;
  }

  /**
   * The images along an array's last two axes, on the new grid.
   *
   * @param phase true for angles, which are averaged as points on a circle
   */
  public NumericArray apply(NumericArray array, boolean phase) throws BadFile {
    int[] shape = array.shape();
    int height = shape[shape.length - 2];
    int width = shape[shape.length - 1];
    List<List<Tap>> rows = taps(height, grid.rows());
    List<List<Tap>> columns = taps(width, grid.columns());
    shape[shape.length - 2] = grid.rows();
    shape[shape.length - 1] = grid.columns();
    double[] values = new double[Shapes.sizeInMemory(shape)];
    for (int i = 0; i < values.length; i++) {
      int start = i / grid.pixels() * height * width;
      List<Tap> down = rows.get(i % grid.pixels() / grid.columns());
      List<Tap> across = columns.get(i % grid.columns());
      IntToDoubleFunction pixel = place -> array.values()[start + place];
      values[i] =
          phase
              ? Math.atan2(
                  mean(down, across, width, place -> Math.sin(pixel.applyAsDouble(place))),
                  mean(down, across, width, place -> Math.cos(pixel.applyAsDouble(place))))
              : mean(down, across, width, pixel);
    }
    return new NumericArray(shape, values);
  }

  /** The weighted mean of the measured pixels; a hole where they weigh less than half. */
  private static double mean(
      List<Tap> down, List<Tap> across, int width, IntToDoubleFunction pixel) {
    double sum = 0;
    double measured = 0;
    double all = 0;
    for (Tap row : down) {
      for (Tap column : across) {
        double value = pixel.applyAsDouble(row.index() * width + column.index());
        double weight = row.weight() * column.weight();
        all += weight;
        if (!Double.isNaN(value)) {
          sum += weight * value;
          measured += weight;
        }
      }
    }
    return 2 * measured > all ? sum / measured : Double.NaN;
  }

  private List<List<Tap>> taps(int from, int to) {
    boolean nodes = grid.at() == Grid.Site.NODES && to > 1;
    double scale = nodes ? (from - 1.0) / (to - 1) : (double) from / to;
    return IntStream.range(0, to)
        .mapToObj(i -> taps(nodes ? i * scale : (i + 0.5) * scale - 0.5, scale, from))
        .toList();
  }

  private List<Tap> taps(double place, double scale, int length) {
    double centre = Math.max(0, Math.min(length - 1, place));
    if (method == Habits.Resample.NEAREST) {
      return List.of(new Tap((int) Math.round(centre), 1));
    }
    // A box one pixel wide overlaps its two neighbours in the shares of linear interpolation.
    // At an edge the box narrows on both sides, so that a slope does not bias the mean.
    double inside = Math.min(centre, length - 1 - centre) + 0.5;
    double half =
        method == Habits.Resample.LINEAR ? 0.5 : Math.max(0.5, Math.min(scale / 2, inside));
    List<Tap> taps = new ArrayList<>();
    for (int i = (int) Math.max(0, centre - half); i < length && i - 0.5 < centre + half; i++) {
      double overlap = Math.min(i + 0.5, centre + half) - Math.max(i - 0.5, centre - half);
      if (overlap > 0) {
        taps.add(new Tap(i, overlap));
      }
    }
    return taps;
  }
}
