package org.palpate.runtime.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.routes.SampleOptions;
import org.palpate.runtime.platform.Host;
import org.palpate.study.dataset.Draws;
import org.palpate.study.exact.Comparison;
import org.palpate.study.exact.ExactJob;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.ExactOptions;
import org.palpate.study.posterior.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code palpate compare}. */
@Command(name = "compare", description = "Rank models or studies by the evidence of one scan.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompareCommand extends Subcommand {
  @Parameters(
      arity = "3..*",
      paramLabel = "FILE",
      description = "Two or more models, runs' folders or study files, and then the scan.")
  private List<Path> files;

  @Mixin private BrokerFlags broker;

  @Override
  List<Setting<?>> flagSettings() {
    return SampleOptions.comparing();
  }

  @Override
  Output perform(Host host, Terminal terminal) throws Exception {
    List<Path> scans =
        files.stream().filter(file -> Files.isRegularFile(file) && !isModelOrStudy(file)).toList();
    Path scan = scans.size() == 1 ? scans.get(0) : files.get(files.size() - 1);
    if (scans.size() > 1 || isModelOrStudy(scan)) {
      throw new InputException(
          "compare needs one scan, and each other file must be a model, a run's folder or a .yaml study; the scans here are "
              + scans);
    }
    Request request = SampleOptions.request(flagValues());
    Draws.Place place = Draws.Place.HERE;
    if (broker.named().isPresent()) {
      place = host.solveAt(broker.required());
    }
    Comparison comparison =
        new Comparison(
            scan,
            request.habits(),
            new ExactJob(
                ExactOptions.of(request.habits()), request.seedOrDefault(), place, terminal));
    for (Path file : files) {
      if (!file.equals(scan)) {
        comparison.add(host.readyModels().locate(file, terminal::say), host.catalog());
      }
    }
    Comparison.Ranking result = comparison.rank();
    result.notes().forEach(terminal::say);
    result.warnings().forEach(terminal::warn);
    Map<String, String> lines = new LinkedHashMap<>();
    for (Comparison.Entry entry : result.ranking()) {
      lines.put(
          (lines.size() + 1) + ". " + entry.model(),
          String.format(
              Locale.ROOT,
              "probability %.3f, log evidence %.2f ± %.2f%s",
              entry.probability(),
              entry.logEvidence(),
              entry.logEvidenceError(),
              entry.explainsScan() ? "" : ", does not explain the scan"));
    }
    return new Output(Output.lines(lines), result);
  }

  private static boolean isModelOrStudy(Path file) {
    return Files.isDirectory(file)
        || file.toString().matches("(?is).*\\.ya?ml")
        || Model.isModel(file);
  }
}
