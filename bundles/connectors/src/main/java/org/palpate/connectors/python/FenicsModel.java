package org.palpate.connectors.python;

import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** A Python function as the forward model, in an interpreter that has FEniCS. */
@Component
public final class FenicsModel implements ForwardModel {
  @Override
  public String type() {
    return "fenics";
  }

  @Override
  public String description() {
    return "Your own FEniCS script, in legacy DOLFIN or DOLFINx: a field in, a measurement out";
  }

  @Override
  public List<Setting<?>> settings() {
    return PythonSettings.with(PythonSolver.FUNCTION);
  }

  @Override
  public List<Path> furtherFiles(Settings settings) {
    return Imports.of(Script.file(settings)).localFiles();
  }

  @Override
  public Solver configure(Settings settings, FieldSpec x) {
    return new PythonSolver(settings, x, List.of("dolfin", "dolfinx"));
  }
}
