package org.palpate.formats.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** How a file stores one real number. */
public enum NumberType {
  BOOL(1),
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8),
  /** The x87 80-bit number, padded to 16 bytes: NumPy's long double on x86-64. */
  FLOAT128(16);

  public final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  /** The type of one of NumPy's kinds: b, i, u or f. */
  public static Optional<NumberType> of(char kind, int bytes) {
    return Arrays.stream(values())
        .filter(type -> type.bytes == bytes && type.label(false).charAt(0) == kind)
        .findFirst();
  }

  public boolean isFloating() {
    return name().startsWith("FLOAT");
  }

  public boolean isSignedInteger() {
    return name().startsWith("INT");
  }

  /** NumPy's name for it, or for a pair of it. */
  public String label(boolean complex) {
    if (complex && isFloating()) {
      return "complex" + 16 * bytes;
    }
    return (complex ? "complex " : "") + name().toLowerCase(Locale.ROOT);
  }

  public double get(ByteBuffer data, int at) {
    return switch (this) {
      case BOOL -> data.get(at) == 0 ? 0 : 1;
      case INT8 -> data.get(at);
      case UINT8 -> Byte.toUnsignedInt(data.get(at));
      case INT16 -> data.getShort(at);
      case UINT16 -> data.getChar(at);
      case INT32 -> data.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(data.getInt(at));
      case INT64 -> (double) data.getLong(at);
      case UINT64 -> unsigned(data.getLong(at));
      case FLOAT16 -> half(data.getChar(at));
      case FLOAT32 -> data.getFloat(at);
      case FLOAT64 -> data.getDouble(at);
      case FLOAT128 ->
          data.order().equals(ByteOrder.LITTLE_ENDIAN)
              ? extended(data.getChar(at + 8), data.getLong(at))
              : extended(data.getChar(at + 6), data.getLong(at + 8));
    };
  }

  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }

  private static double half(int bits) {
    int exponent = (bits >> 10) & 0x1f;
    double fraction = bits & 0x3ff;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb(fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024 + fraction, exponent - 25);
        };
    return bits >= 0x8000 ? -magnitude : magnitude;
  }

  private static double extended(int signAndExponent, long significand) {
    int exponent = signAndExponent & 0x7fff;
    if (exponent == 0x7fff && significand << 1 != 0) {
      return Double.NaN;
    }
    double magnitude = Math.scalb(unsigned(significand), exponent - 16383 - 63);
    return signAndExponent >= 0x8000 ? -magnitude : magnitude;
  }
}
