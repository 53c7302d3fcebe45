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

/**
 * Interpolates images to a model's grid. Holes stay holes, and what lies outside an image becomes
 * one.
 */
public final class Resampler {
  /** One pixel's share in a new pixel, along one axis. */
  private record Tap(int index, double weight) {}

  private final Habits.Resample method;
  private final Grid grid;
  private final int height;
  private final int width;
  private final List<List<Tap>> rows;
  private final List<List<Tap>> columns;

  /** For images of these rows and columns. */
  Resampler(Habits.Resample method, ModelFit fit, int[] image, Grid grid) {
    this.method = method;
    this.grid = grid;
    height = image[0];
    width = image[1];
    rows = taps(fit.down, height, grid.rows());
    columns = taps(fit.across, width, grid.columns());
  }

  /** True when each new pixel is the old one at the same place. */
  boolean keepsPixels() {
    return keeps(rows, height) && keeps(columns, width);
  }

  private static boolean keeps(List<List<Tap>> taps, int length) {
    return taps.size() == length
        && IntStream.range(0, length).allMatch(i -> taps.get(i).equals(List.of(new Tap(i, 1))));
  }

  long pixelsOutside() {
    return grid.pixels()
        - rows.stream().filter(taps -> !taps.isEmpty()).count()
            * columns.stream().filter(taps -> !taps.isEmpty()).count();
  }

  /**
   * The images along an array's last two axes, on the new grid.
   *
   * @param phase true for angles, which are averaged as points on a circle
   */
  public NumericArray apply(NumericArray array, boolean phase) throws BadFile {
    int[] shape = array.shape();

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

  /** An image reaches half a pixel, its own or the model's, beyond its outer points. */
  private List<List<Tap>> taps(ModelFit.Along along, int from, int to) {
    double reach = 0.51 * Math.max(1, along.step());
    return IntStream.range(0, to)
        .mapToDouble(i -> along.first() + i * along.step())
        .mapToObj(
            place ->
                place > -reach && place < from - 1 + reach
                    ? taps(place, along.step(), from)
                    : List.<Tap>of())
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
