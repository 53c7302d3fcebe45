package org.palpate.study.anysize;

import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;

/**
 * One of the eight ways to lay a rectangle down: rows and columns swapped or not, then mirrored.
 */
record Orientation(boolean transposed, boolean upsideDown, boolean leftToRight) {
  static final Orientation PLAIN = new Orientation(false, false, false);
  static final Orientation TRANSPOSED = new Orientation(true, false, false);

  /** The same, followed by further mirroring. */
  Orientation mirrored(boolean vertically, boolean horizontally) {
    return new Orientation(transposed, upsideDown ^ vertically, leftToRight ^ horizontally);
  }

  /** For each pixel of the turned image, its place in an image on this grid. */
  int[] sources(Grid grid) {
    int rows = transposed ? grid.columns() : grid.rows();
    int columns = transposed ? grid.rows() : grid.columns();
    return IntStream.range(0, grid.pixels())
        .map(
            i -> {
              int row = upsideDown ? rows - 1 - i / columns : i / columns;
              int column = leftToRight ? columns - 1 - i % columns : i % columns;
              return transposed ? column * rows + row : row * columns + column;
            })
        .toArray();
  }

  /** An image of plain numbers, such as a modulus. */
  Field image(Field image) {
    int[] sources = sources(image.spec().requireGrid());
    return Field.generate(turned(image.spec()), i -> image.get(sources[i]));
  }

  /** A displacement, whose components turn too. The vertical one alone cannot be transposed. */
  Field displacement(Field scan) {
    int[] sources = sources(scan.spec().requireGrid());
    int last = scan.spec().channels().size() - 1;
    return Field.generate(
        turned(scan.spec()),
        i -> {
          int channel = i / sources.length;
          // Rows count downward and v upward, so transposing reverses both components.
          boolean reversed = (channel == last ? upsideDown : leftToRight) ^ transposed;
          double value =
              scan.get(
                  (transposed ? last - channel : channel) * sources.length
                      + sources[i % sources.length]);
          return reversed ? -value : value;
        });
  }

  private FieldSpec turned(FieldSpec spec) {
    Grid g = spec.requireGrid();
    return transposed
        ? new FieldSpec(
            spec.channels(),
            new Grid(g.columns(), g.rows(), g.height(), g.width(), g.unit(), g.at()),
            spec.unit(),
            spec.kind())
        : spec;
  }
}
