package org.palpate.study.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.palpate.api.Painter;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.diagnostics.calibration.Calibration;
import org.palpate.diagnostics.calibration.CalibrationResult;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.formats.WholeFiles;
import org.palpate.report.Page;
import org.palpate.study.Progress;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.normalization.ScaledNumber;
import org.palpate.study.posterior.JointSample;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.posterior.Request;
import org.palpate.study.store.Format;

/** Tests a run's model on its held-out simulations: is its uncertainty as large as its errors? */
public final class Check {
  /** The format of {@code check.json}. */
  public static final Format<CalibrationResult> FORMAT =
      new Format<>("palpate-check", 1, CalibrationResult.class)
          .storedAs(StoredCheck.class, StoredCheck::of, StoredCheck::restore);

  public static final Setting<Integer> CASES =
      Setting.integer("cases", "Held-out specimens to check on; by default 200")
          .atLeast(1)
          .orElse(200);
  public static final Setting<Integer> SAMPLES =
      Setting.integer("count", "Posterior samples for each; by default 100")
          .atLeast(10)
          .atMost(2000)
          .orElse(100);

  private Check() {}

  /** Writes {@code check.json} and {@code check.html}, and adds the verdict to the report. */
  public static CalibrationResult perform(
      Run run, Posterior posterior, Settings options, Progress progress)
      throws IOException, InterruptedException {
    int cases = options.get(CASES);
    int samples = options.get(SAMPLES);
    NoisyPairs unseen = run.unseen();
    int count = Math.min(cases, unseen.count());
    if (count < cases) {
      progress.say("check: only " + count + " pairs are held out; raise generate.count for more");
    }
    long seed = run.study().seed();
    Calibration calibration = new Calibration(posterior.quantities(), posterior::stretch, seed);
    for (int i = 0; i < count; i++) {
      RandomGenerator random = Seeds.random(seed, "check", i);
      List<JointSample> drawn = new ArrayList<>();
      Map<String, Double> numbers = unseen.pairs().numbers(i);
      Request request = new Request(samples, random.nextLong(), null, Settings.empty(), List.of());
      posterior.sample(unseen.scan(i, random), numbers, request, drawn::add);
      calibration.add(
          run.normalize().asAnswered(unseen.pairs().x(i)),
          drawn.stream().map(JointSample::field).toList());
      for (ScaledNumber number : run.normalize().numbers().inferred()) {
        calibration.addNumber(
            number.name(),
            number.unit(),
            posterior.stretch(number.name()),
            Painter.value(numbers, number.key()),
            drawn.stream()
                .mapToDouble(one -> Painter.value(one.parameters(), number.key()))
                .toArray());
      }
      progress.advance("check", (i + 1.0) / count, (i + 1) + " of " + count + " cases");
    }
    CalibrationResult result = CheckAdvice.addTo(calibration.result(), run);
    FORMAT.write(run.folder().check(), result);
    Page page = new Page("Calibration of " + run.study().name());
    WholeFiles.write(run.folder().checkReport(), CheckReport.addTo(page, result).html());
    RunReport.write(run);
    return result;
  }
}
