package org.palpate.window.tracker;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** Hides points in a share of the scans. The body is still there, as it is not in a hole. */
@Component(service = NoiseModel.class)
public final class LostTracking extends TrackerError {
  static final Setting<Double> PATCHES = chance("patches", "that lose up to four patches", 0.2);
  static final Setting<Double> POINTS =
      chance("points", "that lose up to 30 % of the points, singly or in small groups", 0.15);
  static final Setting<Double> LINES =
      chance("lines", "that lose up to three rows or columns", 0.04);
  static final Setting<Double> REGION =
      chance("region", "that are cut to a rounded region of interest", 0.08);

  @Override
  public String type() {
    return "lost-tracking";
  }

  @Override
  public String description() {
    return "Points that a tracker leaves out: patches, single points, lines, and a region of interest";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(PATCHES, POINTS, LINES, REGION);
  }

  @Override
  void apply(TrackedScan scan, Settings settings, RandomGenerator random) {
    int pixels = scan.rows * scan.columns;
    if (random.nextDouble() < settings.get(PATCHES)) {
      for (int left = 1 + random.nextInt(4); left > 0; left--) {
        boolean[] patch = scan.patch(1 + random.nextDouble(0.17) * Math.sqrt(pixels), random);
        hide(scan, i -> patch[i]);
      }
    }
    if (random.nextDouble() < settings.get(POINTS)) {
      double[] quality =
          scan.smoothNoise(random.nextBoolean() ? 0 : random.nextDouble(1.5), random);
      double least = random.nextDouble(-2.7, -0.5);
      hide(scan, i -> quality[i] < least);
    }
    if (random.nextDouble() < settings.get(LINES)) {
      boolean rows = random.nextBoolean();
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        int line = random.nextInt(rows ? scan.rows : scan.columns);
        hide(scan, i -> (rows ? i / scan.columns : i % scan.columns) == line);
      }
    }
    if (random.nextDouble() < settings.get(REGION)) {
      double radius = random.nextDouble(0.45, 0.65);
      double[] bumps = scan.smoothNoise(0.25 * Math.sqrt(pixels), random);
      hide(
          scan,
          i -> {
            int row = i / scan.columns;
            double down = (row + 0.5) / scan.rows - 0.5;
            double across = (i % scan.columns + 0.5) / scan.columns - 0.5;
            return Math.sqrt(down * down + across * across) > radius + 0.06 * bumps[i];
          });
    }
  }

  private static void hide(TrackedScan scan, IntPredicate lost) {
    for (int i = 0; i < scan.rows * scan.columns; i++) {
      if (lost.test(i)) {
        for (double[] u : scan.components) {
          u[i] = Double.NaN;
        }
      }
    }
  }
}
