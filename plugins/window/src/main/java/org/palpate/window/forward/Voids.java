package org.palpate.window.forward;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.palpate.api.Settings;

/** Where a body has no material. Both coordinates run from 0 to 1 across the window. */
final class Voids {
  @FunctionalInterface
  private interface Region {
    boolean contains(double x, double y);
  }

  private final List<Region> regions = new ArrayList<>();

  /** Draws holes and an outline, for a window with this width over its height. */
  Voids(Settings settings, double aspect, RandomGenerator random) {
    if (WindowSettings.happens(settings, WindowSettings.HOLES, random)) {
      int count = 1 + random.nextInt(3);
      for (int hole = 0; hole < count; hole++) {
        double radius = random.nextDouble(0.03, 0.2 / Math.sqrt(count));
        double stretch = Math.exp(random.nextDouble(-0.3, 0.3));
        regions.add(
            ellipse(
                random.nextDouble(0.2, 0.8),
                random.nextDouble(0.2, 0.8),
                radius * stretch * Math.min(1, 1 / aspect),
                radius / stretch * Math.min(1, aspect)));
      }
    }
    if (WindowSettings.happens(settings, WindowSettings.OUTLINES, random)) {
      addOutline(random);
    }
  }

  boolean contain(double x, double y) {
    for (Region region : regions) {
      if (region.contains(x, y)) {
        return true;
      }
    }
    return false;
  }

  /** Every outline leaves a path of material from the top to the bottom. */
  private void addOutline(RandomGenerator random) {
    double depth = random.nextDouble(0.05, 0.28);
    double middle = random.nextDouble(0.3, 0.7);
    switch (random.nextInt(4)) {
      case 0 -> { // A waist, as a tensile specimen has.
        double height = random.nextDouble(0.15, 0.7);
        regions.add(
            (x, y) ->
                Math.min(x, 1 - x) < depth * (1 - Math.pow((y - middle) / height, 2))
                    && Math.abs(y - middle) < height);
      }
      case 1 -> { // A notch in one side.
        Region notch = ellipse(0, middle, depth, random.nextDouble(0.02, 0.2));
        boolean left = random.nextBoolean();
        regions.add((x, y) -> notch.contains(Math.max(0, left ? x : 1 - x), y));
      }
      case 2 -> { // Slanted sides.
        double left = random.nextDouble(-0.3, 0.3);
        double right = random.nextDouble(-0.3, 0.3);
        regions.add(
            (x, y) -> {
              double along = Math.max(-0.5, Math.min(0.5, y - 0.5));
              return x < depth / 2 + left * along || 1 - x < depth / 2 + right * along;
            });
      }
      default -> { // A disc with flat ends.
        double height = random.nextDouble(0.53, 0.7);
        Region disc = ellipse(0.5, 0.5, random.nextDouble(0.45, 0.6), height);
        regions.add((x, y) -> !disc.contains(x, Math.max(0, Math.min(1, y))));
      }
    }
  }

  private static Region ellipse(double x0, double y0, double across, double down) {
    return (x, y) -> Math.pow((x - x0) / across, 2) + Math.pow((y - y0) / down, 2) < 1;
  }
}
