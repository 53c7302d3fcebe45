package org.palpate.runtime.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.palpate.api.Setting;
import org.palpate.routes.SampleOptions;
import org.palpate.runtime.platform.Host;
import org.palpate.study.exact.Reference;
import org.palpate.study.file.Study;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code palpate reference}. */
@Command(name = "reference", description = "Find each scan's posterior by importance sampling.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ReferenceCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "STUDY", description = "The study file.")
  private Path study;

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "SCAN", description = "Array files.")
  private List<Path> scans;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Each scan gets a folder here.")
  private Path out;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Forward solves; by default ${DEFAULT-VALUE}.")
  private int draws = 100_000;

  @Mixin private Overriding overriding;

  @Override
  List<Setting<?>> flagSettings() {
    return SampleOptions.answering();
  }

  @Override
  Output perform(Host host, Terminal terminal) throws IOException, InterruptedException {
    Request request = SampleOptions.request(flagValues());
    Study read = Study.read(study, overriding.assignments, host.catalog());
    Map<Path, Summary> results = new Reference(read, request, terminal).answer(scans, out, draws);
    results.forEach(
        (folder, summary) -> summary.tell(String.valueOf(folder.getFileName()), terminal));
    return Output.ofResults(results);
  }
}
