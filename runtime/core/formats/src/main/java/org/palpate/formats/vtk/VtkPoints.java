package org.palpate.formats.vtk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Direction;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.points.ArrayRows;
import org.palpate.formats.points.ColumnNames;
import org.palpate.formats.points.ColumnRoles;
import org.palpate.formats.points.PointColumns;
import org.palpate.formats.points.PointTable;

/** Presents a VTK mesh as the table of points that ParaView would export from it. */
final class VtkPoints {
  private static final int MAX_COMPONENTS = 9;

  private VtkPoints() {}

  static void add(VtkData data, Settings habits, Contents contents) throws IOException {
    double[] positions = positions(data);
    int count = positions.length / 3;
    int[] order = axesWithFlatOneLast(positions);
    ArrayRows rows = new ArrayRows(count);
    List<String> names = new ArrayList<>();
    StoredArray points = StoredArray.of("", new NumericArray(new int[] {count, 3}, positions));
    for (int axis = 0; axis < 3; axis++) {
      names.add(ColumnNames.withUnit("Points:" + axis, data.lengthUnit));
      rows.add(points, order[axis]);
    }
    for (VtkData.Attribute attribute : data.atPoints) {
      StoredArray tuples = attribute.tuples();
      if (tuples.shape[0] != count) {
        throw BadFile.damaged(
            "the VTK array " + BadFile.quote(tuples.name) + " does not fit its points");
      }
      int components = attribute.components();
      for (int i = 0; i < components && components <= MAX_COMPONENTS; i++) {
        names.add(
            ColumnNames.withUnit(
                ColumnNames.bare(tuples.name) + (components == 1 ? "" : ":" + i),
                data.unit(attribute)));
        rows.add(tuples, components == 3 ? order[i] : i);
      }
    }
    PointColumns columns =
        ColumnRoles.find(names, habits, contents)
            .orElseThrow(() -> new BadFile("is a VTK mesh without values at its points"));
    new PointTable(rows, columns, new PointTable.Conventions(Direction.UP, false), habits, contents)
        .scan();
  }

  private static double[] positions(VtkData data) throws IOException {
    if (data.points != null && data.points.shape[1] == 3) {
      return data.points.read().values();
    }
    if (data.lines.size() != 3) {
      throw BadFile.damaged("it is a VTK mesh without points");
    }
    int[] size =
        Shapes.claimed(
            3,
            Shapes.size(data.lines.get(0).shape),
            Shapes.size(data.lines.get(1).shape),
            Shapes.size(data.lines.get(2).shape));
    if (Shapes.size(size) != 3L * data.atPoints.get(0).tuples().shape[0]) {
      throw BadFile.damaged("its VTK arrays do not fit its grid");
    }
    double[] positions = new double[Shapes.sizeInMemory(size)];
    int stride = 1;
    for (int axis = 0; axis < 3; axis++) {
      double[] line = data.lines.get(axis).read().values();
      for (int point = 0; point < positions.length / 3; point++) {
        positions[3 * point + axis] = line[point / stride % line.length];
      }
      stride *= line.length;
    }
    return positions;
  }

  /** A mesh in another plane than x–y has its two axes taken for x and y. */
  private static int[] axesWithFlatOneLast(double[] positions) {
    double[] span = new double[3];
    Arrays.setAll(
        span,
        axis -> {
          DoubleSummaryStatistics range =
              IntStream.range(0, positions.length / 3)
                  .mapToDouble(point -> positions[3 * point + axis])
                  .summaryStatistics();
          return range.getMax() - range.getMin();
        });
    if (span[0] < 1e-6 * span[2]) {
      return new int[] {1, 2, 0};
    }
    return span[1] < 1e-6 * span[2] ? new int[] {0, 2, 1} : new int[] {0, 1, 2};
  }
}
