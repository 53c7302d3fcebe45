package org.palpate.formats.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.formats.Placement;

/** Writes an image as VTK's XML image data, whose rows run from the bottom up. */
public final class VtiWriter {
  private VtiWriter() {}

  public static void write(
      OutputStream out, String name, Field field, @Nullable Placement placement)
      throws IOException {
    if (placement == null) {
      writeAt(out, name, field, "0 0 0");
    } else {
      writeAt(
          out,
          name,
          ascending(field, placement),
          lowest(placement.x()) + " " + lowest(placement.y()) + " 0");
    }
  }

  private static double lowest(Placement.Axis axis) {
    return Math.min(axis.first(), axis.last());
  }

  /** The image with its x growing to the right and its y growing upward, as VTK has them. */
  private static Field ascending(Field field, Placement placement) {
    Placement.Axis x = placement.x();
    Placement.Axis y = placement.y();
    Grid grid =
        new Grid(y.count(), x.count(), x.length(), y.length(), placement.unit(), Grid.Site.NODES);
    FieldSpec spec = field.spec();
    return Field.generate(
        new FieldSpec(spec.channels(), grid, spec.unit(), spec.kind()),
        index -> {
          int column = index % x.count();
          int row = index / x.count() % y.count();
          int i = x.step() > 0 ? column : x.count() - 1 - column;
          int j = y.step() < 0 ? row : y.count() - 1 - row;
          int channel = index / grid.pixels();
          return placement.transposed() ? field.get(channel, i, j) : field.get(channel, j, i);
        });
  }

  private static void writeAt(OutputStream out, String name, Field field, String origin)
      throws IOException {
    Grid grid = field.spec().requireGrid();
    boolean nodes = grid.at() == Grid.Site.NODES;
    int less = nodes ? 1 : 0;
    String document =
        """
      <?xml version="1.0" encoding="UTF-8"?>
      <VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
        <ImageData WholeExtent="%1$s" Origin="%9$s" Spacing="%2$s">
          <FieldData>
            <Array type="String" Name="length_unit" NumberOfTuples="1" format="ascii">%3$s</Array>
          </FieldData>
          <Piece Extent="%1$s">
            <%4$s Scalars="%5$s">
              <DataArray type="Float64" Name="%5$s"%6$s format="binary">
                %7$s
                <InformationKey name="UNITS_LABEL" location="vtkDataArray">%8$s</InformationKey>
              </DataArray>
            </%4$s>
          </Piece>
        </ImageData>
      </VTKFile>
      """
            .formatted(
                "0 %s 0 %s 0 0".formatted(grid.columns() - less, grid.rows() - less),
                grid.columnSpacing() + " " + grid.rowSpacing() + " 1",
                codes(grid.unit()),
                nodes ? "PointData" : "CellData",
                escape(name),
                components(field.spec().channels()),
                values(field),
                escape(field.spec().unit()),
                origin);
    out.write(document.getBytes(StandardCharsets.UTF_8));
  }

  private static String components(List<String> channels) {
    return " NumberOfComponents=\"%s\"".formatted(channels.size())
        + IntStream.range(0, channels.size())
            .mapToObj(i -> " ComponentName%s=\"%s\"".formatted(i, escape(channels.get(i))))
            .collect(Collectors.joining());
  }

  private static String values(Field field) {
    FieldSpec spec = field.spec();
    ByteBuffer data = ByteBuffer.allocate(8 + 8 * field.size()).order(ByteOrder.LITTLE_ENDIAN);
    data.putLong(8L * field.size());
    for (int row = spec.rows() - 1; row >= 0; row--) {
      for (int column = 0; column < spec.columns(); column++) {
        for (int channel = 0; channel < spec.channels().size(); channel++) {
          data.putDouble(field.get(channel, row, column));
        }
      }
    }
    return Base64.getEncoder().encodeToString(data.array());
  }

  /** VTK writes a string as its bytes in decimal, and a zero. */
  private static String codes(String text) {
    StringBuilder codes = new StringBuilder();
    for (byte code : text.getBytes(StandardCharsets.UTF_8)) {
      codes.append(code).append(' ');
    }
    return codes + "0";
  }

  private static String escape(String text) {
    return text.replaceAll("\\p{Cc}", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
