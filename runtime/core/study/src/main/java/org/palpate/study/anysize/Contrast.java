package org.palpate.study.anysize;

/**
 * How the network writes the logarithm of the modulus over the background's. Its inverse hyperbolic
 * sine gives a weak body, which can be measured well, as much weight as a hard one, which cannot.
 *
 * @param knee the logarithm up to which the scale is about linear
 * @param least with {@code most}, the range of the logarithm in the dataset, which samples keep to
 */
record Contrast(double knee, double least, double most) {
  float encode(double logRatio) {
    double x = Math.abs(logRatio / knee);
    return (float) Math.copySign(Math.log(x + Math.sqrt(x * x + 1)), logRatio);
  }

  /** A value past an end of the range is mirrored back, so that samples do not pile up there. */
  float decode(float value) {
    double low = encode(least);
    double high = encode(most);
    double mirrored = value > high ? 2 * high - value : value < low ? 2 * low - value : value;
    return (float) (knee * Math.sinh(Math.max(low, Math.min(high, mirrored))));
  }
}
