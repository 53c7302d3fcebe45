package org.palpate.quasistatic;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.fem.Modulus;

/** From a map of moduli to the displacements of the rectangle that it covers. */
@Component
public final class QuasiStatic implements ForwardModel {
  @Override
  public String type() {
    return "quasi-static";
  }

  @Override
  public String description() {
    return "Two-dimensional linear elasticity of a rectangle under a static load";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        Material.PLANE,
        Material.POISSON,
        Modulus.SETTING,
        Material.ELEMENT,
        Edge.TOP.setting(),
        Edge.BOTTOM.setting(),
        Edge.LEFT.setting(),
        Edge.RIGHT.setting(),
        Boundary.PINNED,
        Readout.MEASURE,
        Readout.MEASURE_AT);
  }

  @Override
  public boolean dependsOnFieldAlone() {
    return true;
  }

  @Override
  public Solver configure(Settings settings, FieldSpec x) {
    return new ElasticSolver(settings, x);
  }
}
