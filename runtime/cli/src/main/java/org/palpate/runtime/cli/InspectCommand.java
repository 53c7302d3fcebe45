package org.palpate.runtime.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.api.Setting;
import org.palpate.formats.Formats;
import org.palpate.routes.SampleOptions;
import org.palpate.runtime.platform.Host;
import org.palpate.study.ReadyModels;
import org.palpate.study.RunFolder;
import org.palpate.study.dataset.Manifest;
import org.palpate.study.dataset.Shard;
import org.palpate.study.model.Checkpoint;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.FolderHabits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code palpate inspect}. */
@Command(
    name = "inspect",
    description = "Show what Palpate reads in an array file, a run or a model.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InspectCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "An array file, a run's folder, model.zip or a ready-made model's name.")
  private Path file;

  @Option(names = "--out", paramLabel = "X.npy", description = "Write the array as it was read.")
  private @Nullable Path out;

  @Override
  List<Setting<?>> flagSettings() {
    return SampleOptions.reading();
  }

  @Override
  Output perform(Host host, Terminal terminal) throws IOException {
    ReadyModels ready = host.readyModels();
    if (ready.isNamedBy(file)) {
      file = ready.locate(file, terminal::say);
    } else if (!Files.exists(file) && file.toString().matches("[\\w-]+")) {
      throw new InputException(file + ": no such file" + ready.knownNames());
    }
    if (!Files.isDirectory(file) && !Model.isModel(file)) {
      return array(terminal);
    }
    if (out != null) {
      throw new InputException(file + ": --out writes an array, and this is a run or a model");
    }
    return Files.isDirectory(file) ? run(new RunFolder(file)) : model(new LinkedHashMap<>(), file);
  }

  private Output array(Terminal terminal) throws IOException {
    NumericArray array =
        FolderHabits.readerFor(file, SampleOptions.habits(flagValues())).read(file, terminal::say);
    DoubleSummaryStatistics finite =
        Arrays.stream(array.values()).filter(Double::isFinite).summaryStatistics();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("shape", IntStream.of(array.shape()).boxed().toList());
    if (finite.getCount() > 0) {
      facts.put("min", finite.getMin());
      facts.put("mean", finite.getAverage());
      facts.put("max", finite.getMax());
    }
    facts.put("not finite", array.values().length - finite.getCount());
    if (out != null) {
      if (Files.exists(out) && Files.isSameFile(out, file)) {
        throw new InputException(out + ": --out would overwrite the file that is read");
      }
      new Formats().write(out, array);
      facts.put("written to", out.toString());
    }
    return Output.of(facts);
  }

  private Output run(RunFolder run) throws IOException {
    Optional<Manifest> manifest = Manifest.read(run.dataset());
    if (manifest.isEmpty() && !Files.exists(run.study()) && !Files.exists(run.model())) {
      throw new InputException(file + ": this folder is no run: it has no study.yaml");
    }
    List<Shard> shards = manifest.map(Manifest::shards).orElse(List.of());
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("draws", shards.stream().mapToInt(shard -> shard.end() - shard.first()).sum());
    facts.put("failed draws", shards.stream().mapToInt(shard -> shard.failed().size()).sum());
    facts.put("normalized", Files.exists(run.normalization()));
    if (Files.exists(run.checkpoint())) {
      facts.put("checkpoint at step", Checkpoint.read(run.checkpoint()).state().counters().step());
    }
    return Files.exists(run.model()) ? model(facts, run.model()) : Output.of(facts);
  }

  private static Output model(Map<String, Object> facts, Path file) {
    Model model = Model.read(file);
    facts.putAll(model.facts());
    String text =
        Output.lines(facts)
            + "\n# This study makes it again:\n"
            + Terminal.printable(model.studyText());
    facts.put("study", model.studyText());
    return new Output(text, facts);
  }
}
