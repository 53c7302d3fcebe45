package org.palpate.diffusion.recipe;

import java.util.Collections;
import org.palpate.diffusion.TensorShape;

/**
 * What a recipe is told about a study's data, as the network sees it.
 *
 * @param scan the shape of y
 * @param field the shape of x
 * @param bounds the range that each channel of x is kept in
 * @param wholeScanSize the number of values in a scan before it was cut down to any principal
 *     components
 */
public record Problem(TensorShape scan, TensorShape field, Bounds bounds, int wholeScanSize) {
  /** A problem whose scans are kept whole, and whose fields lie in [−1, 1]. */
  public static Problem of(TensorShape scan, TensorShape field) {
    Bounds unit =
        new Bounds(
            Collections.nCopies(field.channels(), -1f), Collections.nCopies(field.channels(), 1f));
    return new Problem(scan, field, unit, scan.size());
  }

  /** True when x is a plain vector and no image. */
  public boolean isVector() {
    return field.rows() * field.columns() == 1;
  }

  /** A good number of pairs for a training step. */
  public int usualBatch() {
    // With few values a step's cost is all overhead, so a larger batch costs no more.
    boolean small = wholeScanSize > scan.size() || field.size() + scan.size() <= 128;
    return small ? 256 : 32;
  }
}
