package org.palpate.runtime.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.palpate.api.Field;
import org.palpate.api.NumericArray;
import org.palpate.diagnostics.calibration.CalibrationResult;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.formats.WholeFiles;
import org.palpate.study.RunFolder;
import org.palpate.study.Text;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.exact.Reference;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;
import org.palpate.study.normalization.Normalization;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.Summary;
import org.palpate.study.run.Check;

/** Benchmarks that set Palpate's posteriors beside exact ones. */
final class Posteriors {
  static final String NOISE_RANGE = "noise.relative={log-uniform: [0.02, 0.12]}";

  private static final int SAMPLES = 1000;
  private static final String HOLES =
      "noise=[{type: gaussian, relative: 0.05, truncate: 3},"
          + " {type: missing, patches: 0.1, lines: 0.1, points: 0.1}]";

  private Posteriors() {}

  static List<Figure> mainJob(Bench bench, String example) throws Exception {
    bench.phantoms("noise-0.05.npz", "scan");
    Path run = bench.stageOf(example + ".yaml", "run", example, true);
    double minutes = ManagementFactory.getRuntimeMXBean().getUptime() / 60e3;
    List<Figure> figures = new ArrayList<>();
    figures.add(Figure.of("the whole command", minutes, "min").atMost(10));
    figures.add(Figure.of("peak memory", bench.memory().peak(), "MB").atMost(4000));
    figures.addAll(bench.memory().flatness("train"));
    Accuracy accuracy = against(bench, "0.05", answer(bench, run, scans(bench, "0.05")));
    figures.addAll(accuracy.figures("", 0.016, 0.014));
    figures.add(Figure.of("spread", accuracy.spread(), "").atLeast(0.9).atMost(1.1));
    return figures;
  }

  /** The example, trained for each noise level in turn. */
  static List<Figure> levels(Bench bench) throws Exception {
    List<Figure> figures = new ArrayList<>();
    for (String level : List.of("0.025", "0.05", "0.1", "0.2")) {
      List<Path> scans = scans(bench, level);
      Path run =
          bench.trainOnMainDataset(Bench.INCLUSION, "level-" + level, "noise.relative=" + level);
      Accuracy accuracy = against(bench, level, answer(bench, run, scans));
      figures.add(
          Figure.of(
                  "training at noise " + level, Model.read(run).info().end().seconds() / 60, "min")
              .atMost(10));
      figures.addAll(accuracy.figures(" at noise " + level, 0.008, 0.008));
      figures.add(
          Figure.of("spread at noise " + level, accuracy.spread(), "").atLeast(0.95).atMost(1.05));
    }
    return figures;
  }

  static List<Figure> longSampling(Bench bench) throws Exception {
    int count = 100_000;
    Path scan = scans(bench, "0.05").get(0);
    Path run = bench.stage("train", "inclusion-pixels", false);
    long started = System.nanoTime();
    Path result = bench.sample(run, scan, count);
    List<Figure> figures = new ArrayList<>(bench.memory().flatness("sample"));
    figures.add(Figure.of("samples a second", count * 1e9 / (System.nanoTime() - started), ""));
    WholeFiles.delete(result);
    return figures;
  }

  static List<Figure> noiseRange(Bench bench) throws Exception {
    bench.phantoms("noise-0.05.npz", "scan");
    Path run = bench.stage("train", "noise-range", false, NOISE_RANGE);
    List<Figure> figures = new ArrayList<>();
    for (String level : List.of("0.025", "0.05", "0.1")) {
      Accuracy accuracy = against(bench, level, answer(bench, run, scans(bench, level)));
      figures.addAll(accuracy.figures(" at noise " + level, 0.02, 0.02));
      figures.add(Figure.of("spread at noise " + level, accuracy.spread(), ""));
    }
    return figures;
  }

  static List<Figure> holes(Bench bench) throws Exception {
    List<NumericArray> clean = bench.phantoms("clean.npy", null);
    Path run = bench.stage("train", "holes", false, HOLES);
    Study study = bench.study(Bench.INCLUSION, HOLES);
    Normalization scales = Model.read(run).normalization();
    Scanner scanner = scales.scanner(study);
    List<NumericArray> holed = new ArrayList<>();
    for (NumericArray phantom : clean) {
      Field field = Field.of(scales.scan().spec(), phantom.values());
      holed.add(scanner.scan(field, Seeds.random(1, "holes", holed.size())).toArray());
    }
    List<Path> scans = bench.save("holes", holed);
    List<Path> answers = answer(bench, run, scans);
    List<Figure> figures = new ArrayList<>();
    List<Path> exact = reference(bench, study, scans, 60_000, figures);
    Function<String, List<NumericArray>> all =
        file -> exact.stream().map(folder -> Accuracy.read(folder, file)).toList();
    Accuracy accuracy =
        Accuracy.of(answers, all.apply("mean.npy"), all.apply("std.npy"), range(bench));
    figures.addAll(accuracy.figures("", 0.025, 0.025));
    figures.add(Figure.of("spread", accuracy.spread(), ""));

    bench.stage("check", "holes", false, HOLES);
    CalibrationResult check = Check.FORMAT.read(new RunFolder(run).check()).orElseThrow();
    for (CalibrationResult.Marginal quantity : check.quantities()) {
      quantity.coverage().stream()
          .filter(coverage -> !quantity.constant() && Math.abs(coverage.level() - 0.9) < 1e-9)
          .map(
              coverage ->
                  Figure.of(
                      "90 % intervals of " + quantity.name() + " cover",
                      100 * coverage.observed(),
                      "%"))
          .forEach(figure -> figures.add(figure.atLeast(85).atMost(95)));
    }
    return figures;
  }

  static List<Figure> importanceSampling(Bench bench) throws Exception {
    Study study = bench.study(Bench.INCLUSION, "noise.relative=0.1");
    List<Figure> figures = new ArrayList<>();
    long started = System.nanoTime();
    List<Path> results = reference(bench, study, scans(bench, "0.1"), 500_000, figures);
    figures.addAll(against(bench, "0.1", results).figures("", 0.005, 0.005));
    figures.add(Figure.of("time", (System.nanoTime() - started) / 60e9, "min"));
    figures.add(Figure.of("peak memory", bench.memory().peak(), "MB"));
    return figures;
  }

  static List<Path> reference(
      Bench bench, Study study, List<Path> scans, int draws, List<Figure> figures)
      throws IOException, InterruptedException {
    Map<Path, Summary> results =
        new Reference(study, Request.DEFAULT, bench.memory())
            .answer(scans, bench.work().resolve("reference"), draws);
    double effective =
        results.values().stream()
            .mapToDouble(
                summary -> summary.figures().getOrDefault(Reference.EFFECTIVE_SIZE, Double.NaN))
            .average()
            .orElseThrow();
    figures.add(
        Figure.of("effective sample size of " + Text.count(draws) + " draws", effective, ""));
    return List.copyOf(results.keySet());
  }

  static List<Path> scans(Bench bench, String level) throws IOException {
    return bench.save("noise-" + level, bench.phantoms("noise-" + level + ".npz", "scan"));
  }

  private static List<Path> answer(Bench bench, Path run, List<Path> scans) throws Exception {
    return answer(bench, run, scans, SAMPLES);
  }

  static List<Path> answer(Bench bench, Path run, List<Path> scans, int count) throws Exception {
    List<Path> results = new ArrayList<>();
    for (Path scan : scans) {
      results.add(bench.sample(run, scan, count));
    }
    return results;
  }

  static Accuracy against(Bench bench, String level, List<Path> results) {
    String file = "noise-" + level + ".npz";
    return Accuracy.of(
        results, bench.phantoms(file, "mean"), bench.phantoms(file, "std"), range(bench));
  }

  static double range(Bench bench) {
    DoubleSummaryStatistics truth =
        Arrays.stream(bench.phantoms("truth.npy", null).get(0).values()).summaryStatistics();
    return truth.getMax() - truth.getMin();
  }
}
