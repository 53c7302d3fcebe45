package org.palpate.window.tracker;

import java.util.List;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** Stands for lens distortion, motion out of the plane, and all else that is smooth and unknown. */
@Component(service = NoiseModel.class)
public final class ModelError extends TrackerError {
  static final Setting<Distribution> STRAIN =
      range("strain", "The false strain, as a share of the scan's usual strain", 0, 0.1);
  static final Setting<Distribution> LENGTH =
      range("length", "Its correlation length", 10, 40).unit("pixels");

  @Override
  public String type() {
    return "model-error";
  }

  @Override
  public String description() {
    return "A smooth false displacement, for what the forward model leaves out";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(STRAIN, LENGTH);
  }

  @Override
  void apply(TrackedScan scan, Settings settings, RandomGenerator random) {
    double length = settings.get(LENGTH).sample(random);
    double size = settings.get(STRAIN).sample(random) * length * scan.stretch();
    for (double[] u : scan.components) {
      double[] error = scan.smoothNoise(length, random);
      for (int i = 0; i < u.length; i++) {
        u[i] += size * error[i];
      }
    }
  }
}
