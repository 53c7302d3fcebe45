package org.palpate.opticnerve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.palpate.api.Grid;

/** The elements along one direction: even across the window, and growing through the padding. */
final class Axis {
  private static final int MOST_PADDING_CELLS = 10_000;

  private final int pixels;
  private final Grid.Site at;
  private final int refine;
  private final int before;
  private final int inside;
  private final double[] cells;

  /**
   * Lays out the cells, each of which holds {@code refine} elements.
   *
   * @param first the padding before pixel 0
   * @param last the padding after the last pixel
   */
  Axis(
      int pixels,
      double spacing,
      Grid.Site at,
      double first,
      double last,
      double growth,
      int refine) {
    this.pixels = pixels;
    this.at = at;
    this.refine = refine;
    List<Double> sizes = growing(first, spacing, growth);
    Collections.reverse(sizes);
    before = sizes.size();
    inside = at == Grid.Site.NODES ? pixels - 1 : pixels;
    sizes.addAll(Collections.nCopies(inside, spacing));
    sizes.addAll(growing(last, spacing, growth));
    cells = sizes.stream().mapToDouble(Double::doubleValue).toArray();
  }

  int elements() {
    return cells.length * refine;
  }

  double size(int element) {
    return cells[element / refine] / refine;
  }

  boolean isPadding(int element) {
    int cell = element / refine - before;
    return cell < 0 || cell >= inside;
  }

  /** The pixel at one end (0 or 1) of an element's cell; in the padding, the nearest. */
  int pixel(int element, int end) {
    int pixel = element / refine - before + (at == Grid.Site.NODES ? end : 0);
    return Math.max(0, Math.min(pixels - 1, pixel));
  }

  /** The node on one side (0 or 1) of a pixel; the same for both where the pixel lies on one. */
  int node(int pixel, int side) {
    return (before + pixel) * refine + (at == Grid.Site.NODES ? 0 : (refine + side) / 2);
  }

  /** The fewest cells that span the length, each {@code growth} times the last, shrunk to fit. */
  private static List<Double> growing(double length, double spacing, double growth) {
    List<Double> sizes = new ArrayList<>();
    double total = 0;
    for (double size = spacing * growth; total < length - 1e-6 * spacing; size *= growth) {
      if (sizes.size() == MOST_PADDING_CELLS) {
        throw Domain.PADDING.invalid(
            "needs over %s cells on one side: make it thinner, or raise its growth"
                .formatted(MOST_PADDING_CELLS));
      }
      sizes.add(size);
      total += size;
    }
    double fit = length / total;
    sizes.replaceAll(size -> size * fit);
    return sizes;
  }
}
