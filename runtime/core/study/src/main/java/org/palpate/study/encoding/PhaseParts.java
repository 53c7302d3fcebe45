package org.palpate.study.encoding;

import java.util.Arrays;
import org.palpate.api.FieldSpec;

/**
 * A wrapped phase as images without jumps. In an image, what tells most is usually how the local
 * slope departs from the overall one, whatever that is. So the parts are:
 *
 * <ol>
 *   <li>the cosine and the sine of the phase, less its overall ramp;
 *   <li>the smoothed slopes to the right and downward, as multiples of the scan's steepness;
 *   <li>the logarithm of that steepness.
 * </ol>
 *
 * <p>A vector has only its cosine and sine.
 */
final class PhaseParts {
  private static final int OF_VECTOR = 2;
  private static final int OF_IMAGE = 5;
  private static final int PIXELS_A_SMOOTHING = 64;
  // The slopes' variance counts a little, so that a scan without a ramp has a steepness too.
  private static final double VARIANCE_SHARE = 0.1;
  private static final double LEAST_STEEPNESS = 1e-6;

  private PhaseParts() {}

  /** How many parts each channel gets. */
  static int count(FieldSpec spec) {
    return spec.pixels() == 1 ? OF_VECTOR : OF_IMAGE;
  }

  /** The first part of every channel, then the second, and so on; NaN where the phase is NaN. */
  static double[] of(FieldSpec spec, double[] phase, int count) {
    double[] parts = new double[count * phase.length];
    if (count == OF_VECTOR) {
      for (int i = 0; i < phase.length; i++) {
        parts[i] = Math.cos(phase[i]);
        parts[phase.length + i] = Math.sin(phase[i]);
      }
      return parts;
    }
    int pixels = spec.pixels();
    for (int start = 0; start < phase.length; start += pixels) {
      double[][] images = ofImage(spec, Arrays.copyOfRange(phase, start, start + pixels));
      for (int part = 0; part < count; part++) {
        System.arraycopy(images[part], 0, parts, part * phase.length + start, pixels);
      }
    }
    for (int i = 0; i < phase.length; i++) {
      for (int at = i; Double.isNaN(phase[i]) && at < parts.length; at += phase.length) {
        parts[at] = Double.NaN;
      }
    }
    return parts;
  }

  private static double[][] ofImage(FieldSpec spec, double[] phase) {
    Phasors phasors = new Phasors(spec.rows(), spec.columns(), phase);
    double rampRight = phasors.meanStep(0, 1);
    double rampDown = phasors.meanStep(1, 0);
    phasors.removeRamp(rampRight, rampDown);
    double[] cosine = phasors.real();
    double[] sine = phasors.imaginary();
    int side = Math.max(spec.rows(), spec.columns());
    for (int pass = 0; pass < Math.max(1, side / PIXELS_A_SMOOTHING); pass++) {
      phasors.smooth();
    }
    double[] right = phasors.slopes(0, 1, rampRight);
    double[] down = phasors.slopes(1, 0, rampDown);
    double steepness = Math.max(LEAST_STEEPNESS, Math.sqrt(squared(right) + squared(down)));
    double gain = 1 / steepness;
    for (int i = 0; i < phase.length; i++) {
      right[i] *= gain;
      down[i] *= gain;
    }
    double[] level = new double[phase.length];
    Arrays.fill(level, Math.log(steepness));
    return new double[][] {cosine, sine, right, down, level};
  }

  private static double squared(double[] slopes) {
    double sum = 0;
    double squares = 0;
    for (double slope : slopes) {
      sum += slope;
      squares += slope * slope;
    }
    double mean = sum / slopes.length;
    return mean * mean + VARIANCE_SHARE * (squares / slopes.length - mean * mean);
  }
}
