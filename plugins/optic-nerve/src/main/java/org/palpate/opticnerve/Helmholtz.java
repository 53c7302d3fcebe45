package org.palpate.opticnerve;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.fem.SiUnits;

/** From a map of shear moduli to the complex amplitude of a harmonic shear wave in it. */
@Component
public final class Helmholtz implements ForwardModel {
  @Override
  public String type() {
    return "helmholtz";
  }

  @Override
  public String description() {
    return "Damped harmonic shear waves in a padded rectangle, driven from its edges";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        Medium.FREQUENCY,
        Medium.DAMPING,
        SiUnits.DENSITY,
        Edge.TOP.setting(),
        Edge.BOTTOM.setting(),
        Edge.LEFT.setting(),
        Edge.RIGHT.setting(),
        Domain.PADDING,
        Domain.REFINE);
  }

  @Override
  public Solver configure(Settings settings, FieldSpec x) {
    return new WaveSolver(settings, x);
  }
}
