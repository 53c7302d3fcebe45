package org.palpate.duallayer;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.fem.Modulus;
import org.palpate.fem.SiUnits;

/** From a map of moduli in a cylinder to the waves that a push along its axis sends through it. */
@Component
public final class Elastodynamics implements ForwardModel {
  private static final int FEWEST_STEPS = 20;
  private static final int MOST_STEPS = 1_000_000;

  @Override
  public String type() {
    return "axisymmetric-elastodynamics";
  }

  @Override
  public String description() {
    return "Elastic waves in a cylinder, after a push of acoustic radiation force along its axis";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        Modulus.SETTING,
        Material.POISSON,
        SiUnits.DENSITY,
        Cylinder.RADIUS,
        Cylinder.HEIGHT,
        Cylinder.FIELD_BOTTOM,
        Cylinder.TOP,
        Cylinder.BOTTOM,
        Cylinder.SIDE,
        Push.PUSHES,
        Snapshots.TIMES,
        Snapshots.MEASURE,
        Cylinder.REFINE);
  }

  @Override
  public Solver configure(Settings settings, FieldSpec x) {
    Grid grid = x.requireGrid();
    if (x.channels().size() != 1) {
      throw new InputException(
          "this needs a field with one channel, the modulus, not " + x.channels());
    }
    Material material = Material.of(settings, Units.of(x));
    Cylinder cylinder = new Cylinder(settings, grid);
    List<Push> pushes = Push.all(settings, cylinder, x);
    Snapshots snapshots = Snapshots.of(settings, grid);
    return draw -> {
      requirePositive(draw.field());
      double[] moduli = cylinder.cellValues(draw.field());
      Motion motion =
          new Motion(cylinder, material, moduli, pushes, snapshots.last() / FEWEST_STEPS);
      if (!(motion.step() * MOST_STEPS >= snapshots.last())) {
        throw new SolveException(
            "its waves are so fast that %s ms take over %d time steps: check the units of the moduli and the times"
                .formatted(snapshots.last(), MOST_STEPS));
      }
      return snapshots.take(motion, cylinder);
    };
  }

  private static void requirePositive(Field moduli) {
    int columns = moduli.spec().columns();
    for (int pixel = 0; pixel < moduli.size(); pixel++) {
      double modulus = moduli.get(pixel);
      if (!(modulus > 0 && Double.isFinite(modulus))) {
        throw new SolveException(
            "a modulus must be finite and above 0, but that in row %d, column %d is %s"
                .formatted(pixel / columns, pixel % columns, modulus));
      }
    }
  }
}
