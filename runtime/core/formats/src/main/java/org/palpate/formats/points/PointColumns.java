package org.palpate.formats.points;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.formats.array.Direction;

/**
 * The header of a point table, and which of its columns hold the position and the displacement; -1
 * for one that it lacks.
 *
 * @param y the second coordinate of the image, which may be a depth
 * @param z the coordinate out of the image's plane
 * @param pixelRow the row of the camera's picture, where a table has that beside a calibrated y
 * @param usualDirection the way y runs in tables with these names; null where programs differ
 */
public record PointColumns(
    List<String> names,
    int x,
    int y,
    int z,
    int u,
    int v,
    int pixelRow,
    boolean hasDepth,
    @Nullable Direction usualDirection) {

  /** The unit of a column; empty when it has none. */
  public String unit(int column) {
    return ColumnNames.unit(names.get(column)).orElse("");
  }

  /** The same with a unit for the coordinates and the displacements that name none. */
  public PointColumns withUnits(String coordinates, String values) {
    List<String> named =
        IntStream.range(0, names.size())
            .mapToObj(
                column ->
                    ColumnNames.withUnit(
                        names.get(column),
                        column == x || column == y
                            ? coordinates
                            : column == u || column == v || v < 0 ? values : ""))
            .toList();
    return new PointColumns(named, x, y, z, u, v, pixelRow, hasDepth, usualDirection);
  }
}
