package org.palpate.report;

/**
 * A map's coordinate along its rows or its columns.
 *
 * @param first its value at the left or at the top
 * @param last its value at the right or at the bottom
 */
public record MapAxis(String label, double first, double last) {
  Axis across() {
    return Axis.between(first, last);
  }

  Axis upward() {
    return Axis.between(last, first);
  }
}
