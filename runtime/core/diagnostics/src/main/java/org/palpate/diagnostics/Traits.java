package org.palpate.diagnostics;

import org.palpate.api.FieldSpec;

/**
 * What can be said of a scan without any training, whichever way round it lies.
 *
 * @param size the root mean square of its measured values
 * @param holes the share of its values that were not measured
 */
record Traits(double size, double holes, Roughness roughness) {
  static Traits of(FieldSpec spec, double[] scan) {
    double squares = 0;
    int measured = 0;
    for (double value : scan) {
      if (Double.isFinite(value)) {
        squares += value * value;
        measured++;
      }
    }
    return new Traits(
        Math.sqrt(squares / Math.max(1, measured)),
        (scan.length - measured) / (double) scan.length,
        Roughness.of(spec, scan));
  }
}
