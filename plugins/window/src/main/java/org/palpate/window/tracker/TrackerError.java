package org.palpate.window.tracker;

import java.util.random.RandomGenerator;
import org.palpate.api.Distribution;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Measurements;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** What the noise models for displacement images share. */
abstract class TrackerError implements NoiseModel {
  private static final int SMALLEST_SIDE = 8;

  /** Changes one scan. */
  abstract void apply(TrackedScan scan, Settings settings, RandomGenerator random);

  @Override
  public Noise configure(Settings settings, Measurements measurements) {
    FieldSpec spec = measurements.spec();
    if (spec.kind() != FieldSpec.Kind.LINEAR
        || spec.channels().size() > 2
        || Math.min(spec.rows(), spec.columns()) < SMALLEST_SIDE) {
      throw new InputException(
          type()
              + " needs an image of one or two components of a displacement, of at least 8 × 8 pixels");
    }
    return (clean, random) -> {
      TrackedScan scan = new TrackedScan(clean);
      apply(scan, settings, random);
      return scan.toField();
    };
  }

  static Setting<Distribution> range(String name, String help, double low, double high) {
    return Setting.distribution(name, help).atLeast(0).orElse(Distribution.uniform(low, high));
  }

  static Setting<Double> chance(String name, String which, double usual) {
    return Setting.number(name, "The share of scans " + which).atLeast(0).atMost(1).orElse(usual);
  }
}
