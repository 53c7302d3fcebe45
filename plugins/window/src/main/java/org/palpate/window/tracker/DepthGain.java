package org.palpate.window.tracker;

import java.util.List;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/**
 * What a plane body leaves out of an ultrasound scan. A probe is narrow across the image, so its
 * stress spreads out of the plane, and the tissue that sticks to it is hardly strained.
 */
@Component(service = NoiseModel.class)
public final class DepthGain extends TrackerError {
  static final Setting<Distribution> FADING =
      range("fading", "The strain at the bottom is exp(−fading) times what it would be", 0, 1.8);
  static final Setting<Distribution> VARIATION =
      range(
          "variation", "The standard deviation of the logarithm of a further smooth gain", 0, 0.2);
  static final Setting<Double> LENS =
      chance("lens", "with a zone of little strain under the probe", 0.6);
  static final Setting<Distribution> LENS_DEPTH =
      range("lens-depth", "That zone's depth, as a share of the scan's", 0.01, 0.18).atMost(1);

  @Override
  public String type() {
    return "depth-gain";
  }

  @Override
  public String description() {
    return "A smooth false gain on the strain under a probe, which fades with depth";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(FADING, VARIATION, LENS, LENS_DEPTH);
  }

  @Override
  void apply(TrackedScan scan, Settings settings, RandomGenerator random) {
    double fading = settings.get(FADING).sample(random);
    double variation = settings.get(VARIATION).sample(random);
    double[] smooth = scan.smoothNoise(random.nextDouble(0.2, 0.6) * scan.rows, random);
    double lens = random.nextDouble() < settings.get(LENS) ? random.nextDouble(0.5, 1) : 0;
    double deepest = settings.get(LENS_DEPTH).sample(random);
    double bulge = random.nextDouble();
    double softness = random.nextDouble(0.1, 0.5);
    double[] v = scan.components[scan.components.length - 1];
    for (int column = 0; column < scan.columns; column++) {
      double reach = deepest * (1 - bulge * Math.pow(2.0 * column / (scan.columns - 1) - 1, 2));
      double above = Double.NaN;
      double sum = 0;
      for (int row = 0; row < scan.rows; row++) {
        int at = row * scan.columns + column;
        if (!Double.isNaN(v[at])) {
          double depth = (row - 0.5) / scan.rows;
          double inLens = 1 / (1 + Math.exp((depth - reach) / (softness * deepest + 1e-9)));
          double gain = Math.exp(variation * smooth[at] - fading * depth) * (1 - lens * inLens);
          sum = Double.isNaN(above) ? v[at] : sum + gain * (v[at] - above);
          above = v[at];
          v[at] = sum;
        }
      }
    }
  }
}
