package org.palpate.connectors.abaqus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.connectors.process.ProcessSettings;

/** The user's own input deck as a forward model, run by Abaqus or CalculiX. */
@Component
public final class AbaqusModel implements ForwardModel {
  static final Setting<Path> DECK =
      Setting.file("deck", "The .inp file, with <field> in a material or <name> for a parameter");

  @Override
  public String type() {
    return "abaqus";
  }

  @Override
  public String description() {
    return "Your own input deck, run by Abaqus or CalculiX";
  }

  @Override
  public List<Setting<?>> settings() {
    List<Setting<?>> all =
        new ArrayList<>(
            List.of(
                DECK,
                Dialect.SETTING,
                Job.COMMAND,
                Job.ARGUMENTS,
                Job.FILES,
                AbaqusSolver.JOBS,
                ProcessSettings.TIMEOUT,
                Window.ORIGIN,
                Window.PLANE,
                Window.SCALE,
                FieldSampler.RULE,
                FieldSampler.EXTEND,
                ScanSettings.MEASURE,
                Steps.STEPS,
                Steps.FRAMES,
                Steps.RESULTS,
                ScanSettings.NODES,
                Window.SCAN_ORIGIN,
                ScanSettings.OUTSIDE));
    all.addAll(ScanSettings.GRID);
    return List.copyOf(all);
  }

  @Override
  public List<Path> furtherFiles(Settings settings) {
    return new DeckReader(settings.get(DECK)).included();
  }

  @Override
  public Solver configure(Settings settings, FieldSpec x) {
    return new AbaqusSolver(settings, x);
  }
}
