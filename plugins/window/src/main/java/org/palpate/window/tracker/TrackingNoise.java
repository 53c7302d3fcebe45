package org.palpate.window.tracker;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.Medians;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.SmoothNoise;
import org.palpate.api.Smoothing;

/** Blurs a displacement as the subsets of a tracker do, and then adds their noise. */
@Component(service = NoiseModel.class)
public final class TrackingNoise extends TrackerError {
  static final Setting<Distribution> BLUR =
      range("blur", "The standard deviation of the blur", 0, 0.9).unit("pixels").atMost(50);
  static final Setting<Distribution> LEVEL =
      range("level", "The noise's standard deviation, in one cell's usual stretch", 0.01, 0.3);
  static final Setting<Distribution> LENGTH =
      range("length", "Its correlation length, drawn for each axis", 0, 1.3).unit("pixels");
  static final Setting<Distribution> VARIATION =
      range("variation", "The standard deviation of the level's logarithm over the scan", 0, 0.4);

  @Override
  public String type() {
    return "tracking-noise";
  }

  @Override
  public String description() {
    return "A tracker's blur, and its noise, which is correlated and varies over the scan";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(BLUR, LEVEL, LENGTH, VARIATION);
  }

  @Override
  void apply(TrackedScan scan, Settings settings, RandomGenerator random) {
    double level = settings.get(LEVEL).sample(random) * scan.stretch();
    double blur = settings.get(BLUR).sample(random);
    double down = settings.get(LENGTH).sample(random);
    double across = settings.get(LENGTH).sample(random);
    double variation = settings.get(VARIATION).sample(random);
    double[] levels = scan.smoothNoise(random.nextDouble(3, 20), random);
    Arrays.setAll(levels, i -> level * Math.exp(variation * levels[i]));
    Smoothing smoothing = new Smoothing(scan.components[0], scan.rows, scan.columns, blur);
    for (double[] u : scan.components) {
      // Without its even slope, a displacement keeps its strain at the edges when it is blurred.
      double[] plane = plane(u, scan);
      Arrays.setAll(u, i -> u[i] - plane[i]);
      double[] blurred = smoothing.apply(u);
      double[] noise = SmoothNoise.draw(scan.rows, scan.columns, down, across, random);
      double gain = Math.exp(0.2 * random.nextGaussian());
      for (int i = 0; i < u.length; i++) {
        u[i] = Double.isNaN(u[i]) ? u[i] : plane[i] + blurred[i] + gain * levels[i] * noise[i];
      }
    }
  }

  private static double[] plane(double[] u, TrackedScan scan) {
    double down = slope(u, scan.columns);
    double across = slope(u, 1);
    double[] plane = new double[u.length];
    for (int row = 0; row < scan.rows; row++) {
      for (int column = 0; column < scan.columns; column++) {
        plane[row * scan.columns + column] = down * row + across * column;
      }
    }
    return plane;
  }

  /** The median ignores the few differences that pass from one row's end to the next row. */
  private static double slope(double[] u, int stride) {
    double[] differences = new double[(u.length - stride) / 3];
    Arrays.setAll(differences, k -> u[3 * k + stride] - u[3 * k]);
    double median = Medians.of(differences);
    return Double.isNaN(median) ? 0 : median;
  }
}
