package org.palpate.diagnostics.screen;

import org.palpate.api.FieldSpec;

/**
 * What can be said of a scan without any training, whichever way round it lies.
 *
 * @param size the root mean square of its measured values
 * @param holes the share of its values that were not measured
 */
record ScanStatistics(double size, double holes, Roughness roughness) {
  static ScanStatistics of(FieldSpec spec, double[] scan) {
    double squares = 0;
    int measured = 0;
    for (double value : scan) {
      if (Double.isFinite(value)) {
        squares += value * value;
        measured++;
      }
    }
    return new ScanStatistics(
        Math.sqrt(squares / Math.max(1, measured)),
        (scan.length - measured) / (double) scan.length,
        Roughness.of(spec, scan));
  }
}
