package org.palpate.runtime.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.palpate.api.Draw;
import org.palpate.api.Painter;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.formats.Formats;
import org.palpate.formats.WholeFiles;
import org.palpate.routes.Headers;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.ExactFigures;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;

/**
 * The benchmark of {@code sample --exact}. Its models are barely trained, since an exact answer
 * does not depend on the network. An answer that is already in the work folder is used again.
 *
 * @param parts among {@link #PARTS}
 * @param cases how many of each part's cases to answer at most
 */
public record ExactAnswers(List<String> parts, int cases) {
  /** Its name on the command line. */
  public static final String WORD = "exact";

  /** What can be measured alone. */
  public static final List<String> PARTS = List.of("levels", "phantom", "evidence");

  private static final String[] BARELY_TRAINED = {"generate.count=40", "train.steps=2"};
  private static final int PHANTOMS = 200;
  private static final int PHANTOMS_FOR_RMSE = 40;

  /** One answer, and the seconds that it took. */
  record Result(Path folder, ExactFigures figures, double seconds) {}

  /** Takes the measurements. */
  public List<Figure> measure(Bench bench) throws Exception {
    List<Figure> figures = new ArrayList<>();
    if (parts.contains("levels")) {
      figures.addAll(levels(bench));
    }
    if (parts.contains("phantom")) {
      figures.addAll(phantom(bench));
    }
    if (parts.contains("evidence")) {
      figures.addAll(LinearEvidence.measure(bench, cases));
    }
    return figures;
  }

  private List<Figure> levels(Bench bench) throws Exception {
    List<Figure> figures = new ArrayList<>();
    for (String level : List.of("0.025", "0.05", "0.1", "0.2")) {
      List<Path> scans = Posteriors.scans(bench, level);
      Path run = train(bench, Bench.INCLUSION, "inclusion");
      List<Result> results = new ArrayList<>();
      for (Path scan : scans.subList(0, Math.min(cases, scans.size()))) {
        results.add(answer(bench, run, scan, Map.of(), List.of("noise.relative=" + level)));
      }
      String at = " at noise " + level;
      Accuracy accuracy =
          Posteriors.against(bench, level, results.stream().map(Result::folder).toList());
      figures.addAll(accuracy.figures(at, 0.002, 0.002));
      figures.add(Figure.of("spread" + at, accuracy.spread(), "").atLeast(0.97).atMost(1.03));
      figures.add(
          Figure.of("most solves" + at, over(results, r -> r.figures.solves()).getMax(), "")
              .atMost(1000));
      figures.add(
          Figure.of("time for a scan" + at, over(results, Result::seconds).getAverage(), "s")
              .atMost(8));
      figures.add(doubts("scans" + at, results));
    }
    return figures;
  }

  private List<Figure> phantom(Bench bench) throws Exception {
    Path run = train(bench, "phantom.yaml", "phantom");
    Study study = bench.study("phantom.yaml");
    Scanner scanner = Model.read(run).normalization().scanner(study);
    List<Result> results = new ArrayList<>();
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    Map<String, Integer> covered = new LinkedHashMap<>();
    try (Specimens specimens = new Specimens(study.simulated(), study.seed(), "bench exact")) {
      for (int i = 0; i < Math.min(cases, PHANTOMS); i++) {
        Draw truth = specimens.draw(i);
        Path scan = run.resolve("scans").resolve("phantom-" + i + ".npy");
        new Formats()
            .write(
                scan,
                scanner
                    .scan(
                        specimens.solve(truth), Seeds.random(study.seed(), "bench exact noise", i))
                    .toArray());
        Result result = answer(bench, run, scan, Map.of(), List.of());
        results.add(result);
        if (i < PHANTOMS_FOR_RMSE) {
          errors.accept(
              Accuracy.rmse(
                  Accuracy.read(result.folder, "mean.npy").values(), truth.field().values()));
        }
        result
            .figures
            .parameters()
            .forEach(
                (name, estimate) -> {
                  double actual = Painter.value(truth.parameters(), name);
                  covered.merge(
                      name,
                      estimate.low() <= actual && actual <= estimate.high() ? 1 : 0,
                      Integer::sum);
                });
      }
    }
    List<Figure> figures = new ArrayList<>();
    figures.add(
        Figure.of("RMSE over " + errors.getCount() + " phantoms", errors.getAverage(), "kPa")
            .atMost(0.1));
    covered.forEach(
        (name, count) ->
            figures.add(
                Figure.of(
                        "90 % intervals of " + name + " cover, of " + results.size(),
                        100.0 * count / results.size(),
                        "%")
                    .atLeast(85)
                    .atMost(95)));
    figures.add(
        Figure.of(
            "mean solves for a phantom", over(results, r -> r.figures.solves()).getAverage(), ""));
    figures.add(
        Figure.of(
            "most solves for a phantom", over(results, r -> r.figures.solves()).getMax(), ""));
    figures.add(
        Figure.of(
            "least effective size of a phantom",
            over(results, r -> r.figures.effectiveSize()).getMin(),
            ""));
    figures.add(Figure.of("time for a phantom", over(results, Result::seconds).getAverage(), "s"));
    figures.add(doubts("phantoms", results));
    return figures;
  }

  /**
   * Each of these scans comes from its study, so any that is called unexplained is a false alarm.
   */
  private static Figure doubts(String what, List<Result> results) {
    return Figure.of(
        "unexplained " + what,
        over(results, r -> r.figures.explainsScan() ? 0 : 1).getSum(),
        "of " + results.size());
  }

  static DoubleSummaryStatistics over(List<Result> results, ToDoubleFunction<Result> figure) {
    return results.stream().mapToDouble(figure).summaryStatistics();
  }

  /** Returns the run of an example, or of the study file at an absolute path. */
  static Path train(Bench bench, String study, String name) throws Exception {
    return bench.stageOf(study, "train", WORD + "/" + name, false, BARELY_TRAINED);
  }

  static Result answer(
      Bench bench, Path run, Path scan, Map<String, Object> options, List<String> overrides)
      throws Exception {
    Path folder = run.resolve("answers").resolve(ScanToAnswer.nameOf(scan));
    Path time = folder.resolve("seconds.txt");
    if (!Files.exists(time)) {
      Map<String, Object> all = new HashMap<>(options);
      all.put("exact", true);
      long started = System.nanoTime();
      bench
          .host()
          .send(
              "sample",
              scan,
              Map.of(
                  Headers.MODEL,
                  run,
                  Headers.OUT,
                  run.resolve("answers"),
                  Headers.OPTIONS,
                  all,
                  Headers.SET,
                  overrides));
      WholeFiles.write(time, Double.toString((System.nanoTime() - started) / 1e9));
    }
    Summary summary = Summary.FORMAT.read(folder.resolve(Summary.FILE)).orElseThrow();
    return new Result(
        folder,
        Objects.requireNonNull(summary.exact()),
        Double.parseDouble(Files.readString(time)));
  }
}
