package org.palpate.spheroid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.palpate.api.Field;

/** Tells cells from hydrogel in a field that may be speckled, as a posterior sample is. */
final class Tissue {
  private static final double LEAST_CONTRAST = Math.log(1.1);
  private static final int MAJORITY_OF_NINE = 5;
  // The faintest nucleus, cut off from the rest, still has more than this.
  private static final double LEAST_SHARE = 0.01;

  private Tissue() {}

  /**
   * The pixels where most neighbours differ from the hydrogel in the same direction, without the
   * islands whose summed contrast is negligible beside the largest one's.
   */
  static int[] pixels(Field field) {
    int columns = field.spec().columns();
    double[] contrast = Arrays.stream(field.values()).map(Math::log).toArray();
    boolean[] open = new boolean[contrast.length];
    for (int i = 0; i < open.length; i++) {
      open[i] = Math.abs(contrast[i]) > LEAST_CONTRAST && isBacked(contrast, columns, i);
    }
    List<int[]> islands = new ArrayList<>();
    int[] queue = new int[open.length];
    for (int i = 0; i < open.length; i++) {
      if (open[i]) {
        islands.add(island(open, columns, i, queue));
      }
    }
    double largest = islands.stream().mapToDouble(each -> mass(contrast, each)).max().orElse(0);
    return islands.stream()
        .filter(each -> mass(contrast, each) >= LEAST_SHARE * largest)
        .flatMapToInt(IntStream::of)
        .toArray();
  }

  private static boolean isBacked(double[] contrast, int columns, int pixel) {
    double sign = Math.signum(contrast[pixel]);
    int alike = 0;
    for (int i = 0; i < 9; i++) {
      int other = neighbour(pixel, i, columns, contrast.length);
      alike += other >= 0 && sign * contrast[other] > LEAST_CONTRAST ? 1 : 0;
    }
    return alike >= MAJORITY_OF_NINE;
  }

  /** Takes the pixels that are joined to {@code first} out of {@code open}. */
  private static int[] island(boolean[] open, int columns, int first, int[] queue) {
    int count = 0;
    queue[count++] = first;
    open[first] = false;
    for (int done = 0; done < count; done++) {
      for (int i = 0; i < 9; i++) {
        int other = neighbour(queue[done], i, columns, open.length);
        if (other >= 0 && open[other]) {
          open[other] = false;
          queue[count++] = other;
        }
      }
    }
    return Arrays.copyOf(queue, count);
  }

  /** One of the 3 × 3 pixels around a pixel; negative beyond the image. */
  private static int neighbour(int pixel, int which, int columns, int size) {
    int column = pixel % columns + which % 3 - 1;
    int other = pixel + (which / 3 - 1) * columns + which % 3 - 1;
    return column < 0 || column >= columns || other >= size ? -1 : other;
  }

  private static double mass(double[] contrast, int[] island) {
    return IntStream.of(island).mapToDouble(pixel -> Math.abs(contrast[pixel])).sum();
  }
}
