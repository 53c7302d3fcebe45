package org.palpate.formats.array;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.palpate.api.NumericArray;
import org.palpate.formats.bytes.BadFile;

/** Arithmetic on shapes, and the limit on what is read into memory. */
public final class Shapes {
  /** The most values in one array in memory: 512 MiB of doubles. */
  public static final int MAX_VALUES = 1 << 26;

  public static final int MAX_AXES = 32;

  private Shapes() {}

  /** A shape that a file claims, refused when no array can have it. */
  public static int[] claimed(long... lengths) throws BadFile {
    if (lengths.length > MAX_AXES || Arrays.stream(lengths).anyMatch(n -> n < 0)) {
      throw BadFile.damaged("it claims an impossible shape");
    }
    double size = Arrays.stream(lengths).asDoubleStream().reduce(1, (a, b) -> a * Math.max(1, b));
    if (size > 0x1p52 || Arrays.stream(lengths).anyMatch(n -> n > Integer.MAX_VALUE)) {
      throw tooLarge(
          Arrays.stream(lengths).mapToObj(Long::toString).collect(Collectors.joining(" × ")));
    }
    return Arrays.stream(lengths).mapToInt(n -> (int) n).toArray();
  }

  public static long size(int[] shape) {
    return Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact);
  }

  /** The number of values, which must be within the limit. */
  public static int sizeInMemory(int[] shape) throws BadFile {
    if (size(shape) > MAX_VALUES) {
      throw tooLarge(NumericArray.describe(shape));
    }
    return (int) size(shape);
  }

  /** Refuses a shape whose values cannot be in the bytes that the file has for them. */
  public static void requireBytes(int[] shape, int bytesEach, long room) throws BadFile {
    if (size(shape) > room / bytesEach) {
      throw new BadFile(
          "is truncated or damaged: it claims the shape %s, but holds too few values"
              .formatted(NumericArray.describe(shape)));
    }
  }

  public static int[] prepend(int length, int[] shape) {
    return IntStream.concat(IntStream.of(length), Arrays.stream(shape)).toArray();
  }

  public static int[] rest(int[] shape) {
    return Arrays.copyOfRange(shape, 1, shape.length);
  }

  public static int[] reversed(int[] shape) {
    return IntStream.range(0, shape.length).map(i -> shape[shape.length - 1 - i]).toArray();
  }

  /** The shape without its axes of length 1. */
  public static int[] squeezed(int[] shape) {
    return Arrays.stream(shape).filter(n -> n != 1).toArray();
  }

  /** How far apart the neighbours along each axis are when the last index runs fastest. */
  public static int[] strides(int[] shape) {
    int[] strides = new int[shape.length];
    for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
      strides[axis] = stride;
    }
    return strides;
  }

  public static BadFile tooLarge(String shape) {
    return new BadFile(
        ("claims the shape %s, past the limit of %s values in one array; crop it, or save many"
                + " fields as a stack or as a folder with a file for each")
            .formatted(shape, String.format(Locale.ROOT, "%,d", MAX_VALUES)));
  }
}
