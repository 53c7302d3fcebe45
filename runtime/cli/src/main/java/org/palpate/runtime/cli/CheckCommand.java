package org.palpate.runtime.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.diagnostics.calibration.CalibrationResult;
import org.palpate.routes.Headers;
import org.palpate.runtime.platform.Host;
import org.palpate.study.RunFolder;
import org.palpate.study.run.Check;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code palpate check}. */
@Command(
    name = "check",
    description = "Test a run's uncertainty on simulations that it was not trained on.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand extends Subcommand {
  @Parameters(paramLabel = "RUN", description = "The run's folder.")
  private Path run;

  @Override
  List<Setting<?>> flagSettings() {
    return List.of(Check.CASES, Check.SAMPLES);
  }

  @Override
  Output perform(Host host, Terminal terminal) throws Exception {
    RunFolder folder = new RunFolder(run);
    if (!Files.exists(folder.study()) || !Files.exists(folder.model())) {
      throw new InputException(run + ": check needs the folder of a run that has been trained");
    }
    host.send("check", folder.study(), Map.of(Headers.RUN, run, Headers.OPTIONS, flags()));
    CalibrationResult result = Check.FORMAT.read(folder.check()).orElseThrow();
    StringBuilder text = new StringBuilder(result.verdict()).append('\n');
    result.findings().forEach(finding -> text.append("- ").append(finding).append('\n'));
    return new Output(text + "report: " + folder.checkReport() + "\n", result);
  }
}
