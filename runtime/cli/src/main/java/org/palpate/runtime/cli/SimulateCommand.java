package org.palpate.runtime.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.SolveException;
import org.palpate.formats.Formats;
import org.palpate.formats.ScanReader;
import org.palpate.routes.SampleOptions;
import org.palpate.runtime.platform.Host;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.dataset.Values;
import org.palpate.study.file.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code palpate simulate}. */
@Command(name = "simulate", description = "Solve the forward model once, without noise.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SimulateCommand extends Subcommand {
  @Parameters(paramLabel = "STUDY", description = "The study file.")
  private Path study;

  @Option(
      names = "--field",
      paramLabel = "FILE",
      description = "The field; by default a draw of the prior.")
  private @Nullable Path field;

  @Option(
      names = "--draw",
      paramLabel = "N",
      description = "Which of the dataset's draws; by default 0.")
  private int draw;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "Y.npy",
      description = "Where the measurement goes.")
  private Path out;

  @Mixin private Overriding overriding;

  @Override
  List<Setting<?>> flagSettings() {
    return SampleOptions.reading();
  }

  @Override
  Output perform(Host host, Terminal terminal) throws IOException, InterruptedException {
    if (draw < 0) {
      throw new InputException("--draw must be at least 0, not " + draw);
    }
    Study read = Study.read(study, overriding.assignments, host.catalog());
    try (Specimens specimens = new Specimens(read.simulated(), read.seed(), Specimens.DATASET)) {
      Draw specimen = specimens.draw(draw);
      if (field != null) {
        specimen = specimens.drawWith(given(field, specimen.field().spec(), terminal), draw);
      }
      Field measurement = specimens.solve(specimen, draw);
      new Formats().write(out, measurement.toArray());
      Map<String, Object> facts = new LinkedHashMap<>();
      facts.put("measurement", out.toString());
      facts.put("shape", IntStream.of(measurement.spec().shape()).boxed().toList());
      facts.put("unit", measurement.spec().unit());
      if (field == null) {
        facts.put("parameters", specimen.parameters());
      }
      return Output.of(facts);
    } catch (SolveException e) {
      e.log().lines().skip(Math.max(0, e.log().lines().count() - 40)).forEach(terminal::say);
      String what = field != null ? field.toString() : study + ": draw " + draw;
      throw new InputException(what + " could not be solved: " + e.getMessage(), e);
    }
  }

  private Field given(Path file, FieldSpec spec, Terminal terminal) {
    ScanReader.Scan read = new ScanReader(SampleOptions.habits(flagValues())).read(file, spec);
    read.notes().forEach(terminal::say);
    String fault = Values.fault(read.field(), false);
    if (fault != null) {
      throw new InputException(file + ": it holds " + fault);
    }
    return read.field();
  }
}
