package org.palpate.formats.matlab;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StridedIndex;

/** Writes variables to a MATLAB version 5 file, which MATLAB, Octave and SciPy all load. */
public final class MatWriter {
  private static final int INT8 = 1;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int DOUBLE = 9;

  private final OutputStream out;

  public MatWriter(OutputStream out) throws IOException {
    this.out = out;
    String header = "%-116s".formatted("MATLAB 5.0 MAT-file, written by Palpate");
    out.write((header + "\0".repeat(8) + "\0\1IM").getBytes(StandardCharsets.US_ASCII));
  }

  /** A vector becomes a row, since MATLAB has no array of fewer than two axes. */
  public void numbers(String name, NumericArray array) throws IOException {
    int[] shape = array.shape();
    while (shape.length < 2) {
      shape = Shapes.prepend(1, shape);
    }
    double[] values = array.values();
    start(name, Mat5.DOUBLE_CLASS, shape, DOUBLE, 8L * values.length);
    StridedIndex places = StridedIndex.columnMajor(shape);
    ByteBuffer one = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < values.length; i++) {
      out.write(one.putDouble(0, values[places.next()]).array());
    }
  }

  public void text(String name, String text) throws IOException {
    byte[] units = text.getBytes(StandardCharsets.UTF_16LE);
    int[] shape = {text.isEmpty() ? 0 : 1, text.length()};
    start(name, Mat5.CHAR_CLASS, shape, Mat5.UTF16, units.length);
    writePadded(units);
  }

  private void start(String name, int kind, int[] shape, int type, long length) throws IOException {
    String legal = name.replaceAll("\\W", "_").replaceFirst("^(?![A-Za-z])", "v");
    byte[] label = legal.getBytes(StandardCharsets.US_ASCII);
    long total = 40 + padded(4L * shape.length) + padded(label.length) + padded(length);
    if (total > Integer.MAX_VALUE) {
      throw new InputException(name + " is past the 2 GB that a .mat file holds; write a .npy");
    }
    out.write(integers(Mat5.MATRIX, (int) total, UINT32, 8, kind, 0, INT32, 4 * shape.length));
    writePadded(integers(shape));
    out.write(integers(INT8, label.length));
    writePadded(label);
    out.write(integers(type, (int) length));
  }

  private void writePadded(byte[] data) throws IOException {
    out.write(Arrays.copyOf(data, (int) padded(data.length)));
  }

  private static long padded(long length) {
    return (length + 7) / 8 * 8;
  }

  private static byte[] integers(int... values) {
    ByteBuffer data = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    data.asIntBuffer().put(values);
    return data.array();
  }
}
