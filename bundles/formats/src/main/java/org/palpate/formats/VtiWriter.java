package org.palpate.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;

/** Writes an image as VTK's XML image data, whose rows run from the bottom up. */
final class VtiWriter {
  private VtiWriter() {}

  static void write(OutputStream out, String name, Field field) throws IOException {
    Grid grid = field.spec().requireGrid();
    boolean nodes = grid.at() == Grid.Site.NODES;
    int less = nodes ? 1 : 0;
    String document =
        """
      <?xml version="1.0" encoding="UTF-8"?>
      <VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
        <ImageData WholeExtent="%1$s" Origin="0 0 0" Spacing="%2$s">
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
                escape(field.spec().unit()));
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
