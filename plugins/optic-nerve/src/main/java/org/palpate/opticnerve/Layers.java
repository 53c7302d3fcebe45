package org.palpate.opticnerve;

/** What a field shows of the tissues along the nerve's axis. */
record Layers(
    double laminaModulus,
    double laminaThickness,
    double retinaModulus,
    double retinaThickness,
    double nerveModulus) {
  static final Layers NONE = new Layers(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
}
