package org.palpate.runtime.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.routes.Headers;
import org.palpate.routes.ReadScan;
import org.palpate.routes.SampleOptions;
import org.palpate.runtime.platform.Host;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code palpate sample}. */
@Command(name = "sample", description = "Sample the posterior of each scan.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SampleCommand extends Subcommand {
  // 64 MB of numbers, so that a command with thousands of scans does not hold them all.
  private static final long VALUES_KEPT = 8_000_000;

  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "model.zip, a run's folder or a ready-made model's name.")
  private Path model;

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "SCAN", description = "Array files.")
  private List<Path> scans;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Each scan gets a folder here.")
  private Path out;

  @Option(
      names = "--together",
      description = "With --exact: the scans are of one specimen, and give one posterior.")
  private boolean together;

  @Mixin private Overriding overriding;
  @Mixin private BrokerFlags broker;

  @Override
  List<Setting<?>> flagSettings() {
    return SampleOptions.sampling();
  }

  @Override
  Output perform(Host host, Terminal terminal) throws Exception {
    if (!overriding.assignments.isEmpty()
        && !flags().containsKey("study")
        && !flags().containsKey("exact")) {
      throw new InputException(
          "--set changes a study, so it needs --study or --exact; a model is changed by training");
    }
    if (together
        && scans.stream().map(scan -> scan.toAbsolutePath().normalize()).distinct().count()
            < scans.size()) {
      throw new InputException(
          "--together names a scan twice, which would count its noise as a second measurement");
    }
    Path file = host.readyModels().locate(model, terminal::say);
    host.startFelixEarly();
    List<String> names = ScanToAnswer.namesOf(scans);
    Map<String, ReadScan> read = readAll(Model.read(file), names);
    // No sooner: while PyTorch's library loads, each first call of a native method has to wait.
    Preloading.start();
    if (broker.named().isPresent()) {
      host.solveAt(broker.required());
    }
    Map<Path, Summary> results = new LinkedHashMap<>();
    for (int i = 0; i < (together ? 1 : scans.size()); i++) {
      String name = names.get(i);
      Map<String, Object> headers = new HashMap<>();
      headers.put(Headers.MODEL, file);
      headers.put(Headers.OUT, out);
      headers.put(Headers.NAME, name);
      headers.put(Headers.OPTIONS, flags());
      headers.put(Headers.SET, overriding.assignments);
      if (together) {
        headers.put(Headers.FURTHER_SCANS, scans.subList(1, scans.size()));
      }
      if (read.containsKey(name)) {
        headers.put(Headers.READ, read.remove(name));
      }
      String summary = String.valueOf(host.send("sample", scans.get(i), headers).getBody());
      results.put(
          out.resolve(name),
          Summary.FORMAT.decode(summary.getBytes(StandardCharsets.UTF_8), Summary.FILE));
    }
    return Output.ofResults(results);
  }

  /**
   * Reads every scan, so that a bad last one is reported before the first is answered. Returns the
   * first ones by their results' names; those past {@link #VALUES_KEPT} will be read again.
   */
  private Map<String, ReadScan> readAll(Model trained, List<String> names) {
    Settings habits = SampleOptions.habits(flagValues());
    Map<String, ReadScan> kept = new HashMap<>();
    long values = 0;
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < scans.size(); i++) {
      try {
        ScanToAnswer toAnswer =
            Posterior.read(trained, scans.get(i), out.resolve(names.get(i)), habits);
        if (values < VALUES_KEPT) {
          kept.put(names.get(i), new ReadScan(trained, toAnswer));
          values += toAnswer.scan().spec().size();
        }
      } catch (InputException e) {
        faults.add(String.valueOf(e.getMessage()));
      }
    }
    if (!faults.isEmpty()) {
      throw new InputException(String.join("\n", faults));
    }
    return kept;
  }
}
