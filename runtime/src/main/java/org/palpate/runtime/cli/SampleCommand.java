package org.palpate.runtime.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.routes.Headers;
import org.palpate.routes.SampleOptions;
import org.palpate.runtime.platform.Host;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.posterior.Question;
import org.palpate.study.posterior.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code palpate sample}. */
@Command(name = "sample", description = "Sample the posterior of each scan.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SampleCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "MODEL", description = "model.zip, or a run's folder.")
  private Path model;

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "SCAN", description = "Array files.")
  private List<Path> scans;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Each scan gets a folder here.")
  private Path out;

  @Mixin private Overriding overriding;

  @Override
  List<Setting<?>> flagSettings() {
    return SampleOptions.sampling();
  }

  @Override
  Output perform(Host host, Terminal terminal) throws Exception {
    if (!overriding.assignments.isEmpty() && !flags().containsKey("study")) {
      throw new InputException(
          "--set changes a study, so it needs --study; a model is changed by training");
    }
    refuseBadScans();
    List<String> names = Question.namesOf(scans);
    Map<Path, Summary> results = new LinkedHashMap<>();
    for (int i = 0; i < scans.size(); i++) {
      Map<String, Object> headers =
          Map.of(
              Headers.MODEL,
              model,
              Headers.OUT,
              out,
              Headers.NAME,
              names.get(i),
              Headers.OPTIONS,
              flags(),
              Headers.SET,
              overriding.assignments);
      String summary = String.valueOf(host.send("sample", scans.get(i), headers).getBody());
      results.put(
          out.resolve(names.get(i)),
          Summary.FORMAT.decode(summary.getBytes(StandardCharsets.UTF_8), Summary.FILE));
    }
    return Output.ofResults(results);
  }

  /** A bad last scan is reported before the first is answered. */
  private void refuseBadScans() {
    Settings habits = SampleOptions.habits(flagValues());
    Model trained = Model.read(model);
    List<String> faults = new ArrayList<>();
    for (Path scan : scans) {
      try {
        Posterior.ask(trained, scan, out, habits);
      } catch (InputException e) {
        faults.add(String.valueOf(e.getMessage()));
      }
    }
    if (!faults.isEmpty()) {
      throw new InputException(String.join("\n", faults));
    }
  }
}
