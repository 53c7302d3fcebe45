package org.palpate.study.anysize;

import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.InputException;

/** The grid on which a scan is answered: square cells, and no more of them than training showed. */
final class WorkingGrid {
  static final int SMALLEST_SIDE = 16;
  private static final int LONGEST_SIDE = 1024;
  private static final double NEARLY_SQUARE = 1.05;

  private WorkingGrid() {}

  /** The scan's own grid where that will do, and else one over the same rectangle. */
  static Grid of(Grid scan, int mostPoints) {
    double width = (scan.columns() - 1) * scan.columnSpacing();
    double height = (scan.rows() - 1) * scan.rowSpacing();
    double coarser = Math.max(scan.rowSpacing(), scan.columnSpacing());
    if (hasSquareCells(scan) && scan.pixels() <= mostPoints) {
      return scan;
    }
    double wanted = Math.max(coarser, Math.sqrt(width * height) / (Math.sqrt(mostPoints) - 1));
    double spacing = Math.min(wanted, Math.min(width, height) / (SMALLEST_SIDE - 1));
    if (Math.max(width, height) / spacing > LONGEST_SIDE) {
      throw new InputException(
          "its rectangle is over %d times as long as it is wide; check the spacing, or --crop it"
              .formatted(LONGEST_SIDE / (SMALLEST_SIDE - 1)));
    }
    return new Grid(
        (int) Math.round(height / spacing) + 1,
        (int) Math.round(width / spacing) + 1,
        width,
        height,
        scan.unit(),
        Grid.Site.NODES);
  }

  static boolean hasSquareCells(Grid grid) {
    return Math.abs(Math.log(grid.rowSpacing() / grid.columnSpacing())) <= Math.log(NEARLY_SQUARE);
  }

  /** A displacement on the working grid. A point with too few measured ones around it is NaN. */
  static Field resample(Field scan, Grid grid) {
    FieldSpec from = scan.spec();
    if (grid.equals(from.requireGrid())) {
      return scan;
    }
    double down = (from.rows() - 1.0) / (grid.rows() - 1);
    double across = (from.columns() - 1.0) / (grid.columns() - 1);
    FieldSpec spec = new FieldSpec(from.channels(), grid, from.unit(), from.kind());
    double[] values =
        IntStream.range(0, spec.size())
            .parallel()
            .mapToDouble(
                i -> {
                  int row = i % grid.pixels() / grid.columns();
                  return new PlaneFit(
                          scan,
                          i / grid.pixels(),
                          row * down,
                          (i % grid.columns()) * across,
                          Math.max(1, down),
                          Math.max(1, across))
                      .value();
                })
            .toArray();
    return Field.of(spec, values);
  }
}
