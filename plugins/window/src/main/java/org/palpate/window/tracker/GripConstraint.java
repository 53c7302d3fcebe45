package org.palpate.window.tracker;

import java.util.List;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/**
 * What a plane body leaves out next to a grip. There a plate cannot get thinner, so within about
 * one thickness of the grip it stretches less.
 */
@Component(service = NoiseModel.class)
public final class GripConstraint extends TrackerError {
  static final Setting<Double> SHARE = chance("share", "that end at grips", 0.35);
  static final Setting<Distribution> LOSS =
      range("loss", "The share of the strain that is lost at the scan's edge", 0, 0.9).atMost(1);
  static final Setting<Distribution> LENGTH =
      range("length", "The distance over which the loss falls by a factor of e", 0.7, 4)
          .unit("pixels");

  @Override
  public String type() {
    return "grip-constraint";
  }

  @Override
  public String description() {
    return "Less strain in the top and bottom rows, where grips keep a plate from thinning";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SHARE, LOSS, LENGTH);
  }

  @Override
  void apply(TrackedScan scan, Settings settings, RandomGenerator random) {
    if (random.nextDouble() >= settings.get(SHARE)) {
      return;
    }
    double length = Math.max(settings.get(LENGTH).sample(random), 1e-9);
    double atTop = settings.get(LOSS).sample(random);
    double atBottom = settings.get(LOSS).sample(random);
    double[] v = scan.components[scan.components.length - 1];
    double[] before = v.clone();
    int middle = scan.rows / 2;
    for (int column = 0; column < scan.columns; column++) {
      // Free sides leave the corners less constrained.
      double toSide = Math.min(column, scan.columns - 1 - column) + 0.5;
      double held = 1 - Math.exp(-toSide / length);
      for (int way = -1; way <= 1; way += 2) {
        double lost = 0;
        for (int row = middle + way; row >= 0 && row < scan.rows; row += way) {
          int at = row * scan.columns + column;
          double stretch = before[at] - before[at - way * scan.columns];
          double toEdge = way < 0 ? row : scan.rows - 1 - row;
          if (!Double.isNaN(stretch)) {
            lost += stretch * held * (way < 0 ? atTop : atBottom) * Math.exp(-toEdge / length);
          }
          v[at] -= lost;
        }
      }
    }
  }
}
