package org.palpate.window.tracker;

import java.util.List;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** Where a tracker follows the wrong speckle, its values scatter, or jump together. */
@Component(service = NoiseModel.class)
public final class WildValues extends TrackerError {
  static final Setting<Double> EDGES =
      chance("edges", "with up to three wild outer rows or columns", 0.3);
  static final Setting<Double> PATCHES = chance("patches", "with up to three wild patches", 0.15);
  static final Setting<Double> POINTS =
      chance("points", "in which up to 3 % of the points are wild", 0.15);
  static final Setting<Distribution> SIZE =
      range("size", "A wild value's error, in one cell's usual stretch", 0.3, 10);

  @Override
  public String type() {
    return "wild-values";
  }

  @Override
  public String description() {
    return "Wrong values that a tracker does not flag: along edges, in patches and at points";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(EDGES, PATCHES, POINTS, SIZE);
  }

  @Override
  void apply(TrackedScan scan, Settings settings, RandomGenerator random) {
    double stretch = scan.stretch();
    int pixels = scan.rows * scan.columns;
    if (random.nextDouble() < settings.get(EDGES)) {
      do {
        spoil(scan, edge(scan, random), stretch * settings.get(SIZE).sample(random), random);
      } while (random.nextDouble() < 0.4);
    }
    if (random.nextDouble() < settings.get(PATCHES)) {
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        boolean[] patch = scan.patch(1 + random.nextDouble(0.1) * Math.sqrt(pixels), random);
        spoil(scan, patch, stretch * (1 + settings.get(SIZE).sample(random)), random);
      }
    }
    if (random.nextDouble() < settings.get(POINTS)) {
      double share = 0.03 * Math.pow(random.nextDouble(), 2);
      boolean[] points = new boolean[pixels];
      for (int i = 0; i < pixels; i++) {
        points[i] = random.nextDouble() < share;
      }
      spoil(scan, points, stretch * settings.get(SIZE).sample(random), random);
    }
  }

  /** The outer lines of one side, in whole or in part. */
  private static boolean[] edge(TrackedScan scan, RandomGenerator random) {
    int side = random.nextInt(4);
    int lines = random.nextDouble() < 0.6 ? 1 : 2 + random.nextInt(2);
    double[] along = scan.smoothNoise(random.nextDouble(1, 10), random);
    double threshold = random.nextBoolean() ? Double.NEGATIVE_INFINITY : random.nextDouble(-1, 1);
    boolean[] inside = new boolean[along.length];
    for (int i = 0; i < inside.length; i++) {
      int line = side < 2 ? i / scan.columns : i % scan.columns;
      int last = (side < 2 ? scan.rows : scan.columns) - 1;
      inside[i] = (side % 2 == 0 ? line : last - line) < lines && along[i] > threshold;
    }
    return inside;
  }

  /** The error is a common jump, scatter, or a mixture of the two. */
  private static void spoil(TrackedScan scan, boolean[] wild, double size, RandomGenerator random) {
    double angle = random.nextDouble(2 * Math.PI);
    double length = random.nextBoolean() ? 0 : random.nextDouble(3);
    for (double[] u : scan.components) {
      double jump = Math.cos(angle) * (random.nextBoolean() ? 1 : -1);
      double[] scatter = scan.smoothNoise(length, random);
      for (int i = 0; i < u.length; i++) {
        u[i] += wild[i] ? size * (jump + Math.sin(angle) * scatter[i]) : 0;
      }
    }
  }
}
