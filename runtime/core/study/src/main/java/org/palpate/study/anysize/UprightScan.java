package org.palpate.study.anysize;

import java.util.List;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.Grid;
import org.palpate.api.Medians;

/**
 * A scan laid down with its load upright, and mirrored by a rule that only its strain decides. A
 * transposed or mirrored copy therefore gets the same samples.
 *
 * <p>The network sees it in {@link #PLACINGS} ways, in its mirror images and at every offset
 * against the patches. Samples take the ways in turn, so no patch shows in their mean or their
 * spread.
 */
final class UprightScan {
  static final int PLACINGS = Canvas.PATCH * Canvas.PATCH;

  /**
   * One way to show the scan.
   *
   * @param places for each point of the scan as it was given, its pixel on the canvas
   */
  @SuppressWarnings("ArrayRecordComponent") // Placings are never compared.
  record Placing(Canvas canvas, float[] view, int[] places) {}

  private record Mirror(Orientation orientation, Grid grid, List<double[]> view) {}

  private final Grid given;
  private final List<Mirror> mirrors;

  UprightScan(Field scan, boolean toScale) {
    given = scan.spec().requireGrid();
    Strain strain = Strain.of(scan, toScale);
    Orientation upright = strain.isMostlyHorizontal() ? Orientation.TRANSPOSED : Orientation.PLAIN;
    double[] leaning =
        leaning(upright.transposed() ? Strain.of(upright.displacement(scan), toScale) : strain);
    // Under a probe the top differs from the bottom, so one component is never turned upside down.
    boolean both = strain.isTensor();
    Orientation first = upright.mirrored(both && leaning[0] < 0, leaning[1] < 0);
    mirrors =
        IntStream.range(0, both ? 4 : 2)
            .mapToObj(k -> first.mirrored(k >= 2, k % 2 == 1))
            .map(
                way -> {
                  Strain turned = Strain.of(way.displacement(scan), toScale);
                  return new Mirror(way, turned.grid, StrainView.of(turned));
                })
            .toList();
  }

  Placing placing(int number) {
    int down = number / Canvas.PATCH % Canvas.PATCH;
    int across = number % Canvas.PATCH;
    int which = (down + across) % mirrors.size();
    Mirror mirror = mirrors.get(which);
    Grid grid = mirror.grid;
    int rows = Canvas.sideFor(grid.rows());
    int columns = Canvas.sideFor(grid.columns());
    Canvas canvas =
        new Canvas(
            rows,
            columns,
            which >= 2 ? rows - grid.rows() - down : down,
            which % 2 == 1 ? columns - grid.columns() - across : across);
    int[] sources = mirror.orientation.sources(given);
    int[] places = new int[sources.length];
    for (int pixel = 0; pixel < sources.length; pixel++) {
      places[sources[pixel]] = canvas.place(pixel, grid.columns());
    }
    return new Placing(canvas, canvas.holding(mirror.view, grid), places);
  }

  /** How the strain's size goes with the row and with the column. Mirroring reverses the sign. */
  private static double[] leaning(Strain strain) {
    double[] sizes = Strain.sizes(strain.components);
    double usual = Medians.of(sizes);
    int[] cells = IntStream.range(0, sizes.length).filter(i -> !Double.isNaN(sizes[i])).toArray();
    double[] leaning = new double[2];
    double mean =
        IntStream.of(cells).mapToDouble(i -> Math.min(sizes[i], 2 * usual)).average().orElse(0);
    for (int i : cells) {
      double excess = Math.min(sizes[i], 2 * usual) - mean;
      int row = i / strain.grid.columns();
      leaning[0] += excess * row;
      leaning[1] += excess * (i % strain.grid.columns());
    }
    return leaning;
  }
}
