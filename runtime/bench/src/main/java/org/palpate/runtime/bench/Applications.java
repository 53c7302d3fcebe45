package org.palpate.runtime.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.Grid;
import org.palpate.api.Settings;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.diffusion.training.LossPoint;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.posterior.Request;

/** The paper's other problems: each example as it ships, and its model on unseen specimens. */
final class Applications {
  private static final int CASES = 200;
  // The 3rd to the 57th of 59 samples is an interval of exactly 90 %.
  private static final int SAMPLES = 59;
  // So is the least to the greatest of 19.
  private static final int FEW_SAMPLES = 19;

  private final List<Figure> figures = new ArrayList<>();
  private final Errors errors;

  private Applications(Bench bench, String example, int cases, int samples, String... own)
      throws Exception {
    Study study = bench.study(example + ".yaml", own);
    Path run = bench.stageOf(example + ".yaml", "run", example, false, own);
    Model model = Model.read(run);
    DescriptiveStatistics solves = new DescriptiveStatistics();
    double sampling = 0;
    try (Posterior posterior = new Posterior(model, bench.host().catalog());
        Specimens unseen = new Specimens(study.simulated(), study.seed(), "bench")) {
      errors = new Errors(posterior);
      Scanner scanner = model.normalization().scanner(study);
      for (int i = 0; i < cases; i++) {
        Draw draw = unseen.draw(i);
        long started = System.nanoTime();
        Field clean = unseen.solve(draw);
        long solved = System.nanoTime();
        List<Field> drawn = new ArrayList<>();
        Request request = new Request(samples, (long) i, null, Settings.empty(), List.of());
        posterior.sample(
            scanner.scan(clean, Seeds.random(study.seed(), "bench-noise", i)), request, drawn::add);
        solves.addValue((solved - started) / 1e9);
        sampling += (System.nanoTime() - solved) / 1e9;
        errors.add(draw.field(), drawn);
        bench.memory().advance("unseen", (i + 1.0) / cases, (i + 1) + " of " + cases + " cases");
      }
    }
    LossPoint end = model.info().end();
    figures.add(Figure.of("one solve on one core, median", solves.getPercentile(50), "s"));
    figures.add(Figure.of("training", end.seconds() / 60, "min").atMost(30));
    figures.add(Figure.of("one training step", end.seconds() / end.step(), "s"));
    figures.add(Figure.of("one sample", sampling / cases / samples, "s"));
  }

  static List<Figure> inclusion(Bench bench) throws Exception {
    return new Applications(bench, "inclusion", CASES, SAMPLES).with(Double.POSITIVE_INFINITY);
  }

  static List<Figure> phantom(Bench bench) throws Exception {
    Applications run = new Applications(bench, "phantom", CASES, SAMPLES);
    return run.with(
        Double.POSITIVE_INFINITY,
        Figure.of("RMSE of the mean", run.errors.rmse(), "kPa").atMost(0.46));
  }

  static List<Figure> opticNerve(Bench bench) throws Exception {
    Applications run = new Applications(bench, "optic-nerve", CASES, SAMPLES);
    return run.with(
        0.25, Figure.of("scaled RMSE of the mean", run.errors.scaledRmse(), "").atMost(0.030));
  }

  static List<Figure> dualLayer(Bench bench) throws Exception {
    Applications run = new Applications(bench, "dual-layer", CASES, SAMPLES);
    return run.with(
        1,
        run.errors.absolute("top-modulus").atMost(1.5),
        run.errors.absolute("bottom-modulus").atMost(1.5),
        run.errors.absolute("interface-height").atMost(0.12));
  }

  static List<Figure> spheroid(Bench bench) throws Exception {
    Applications run = new Applications(bench, "spheroid-128", CASES, FEW_SAMPLES);
    return run.with(
        2,
        Figure.of("Dice of the outline", run.errors.mean(Applications::dice), "").atLeast(0.9),
        Figure.of(
                "RMSE over the prior mean's", run.errors.rmse() / run.errors.rmseOfPriorMean(), "")
            .atMost(0.75));
  }

  /** Costs alone: the count and the steps are too few for a useful model. */
  static List<Figure> fullSpheroid(Bench bench) throws Exception {
    Applications run =
        new Applications(
            bench,
            "spheroid",
            5,
            8,
            "generate.count=40",
            "train.steps=60",
            "sample={count: 8, cases: 1}");
    run.figures.set(0, run.figures.get(0).atMost(2));
    return run.figures;
  }

  private List<Figure> with(double solveSeconds, Figure... accuracy) {
    if (Double.isFinite(solveSeconds)) {
      figures.set(0, figures.get(0).atMost(solveSeconds));
    }
    figures.addAll(List.of(accuracy));
    figures.addAll(errors.coverages());
    figures.addAll(errors.checks());
    return figures;
  }

  /** Of the ellipse that the quantities describe, and the pixels that differ from a corner. */
  private static double dice(Errors.Case answer) {
    Field truth = answer.truth();
    Grid grid = truth.spec().requireGrid();
    int both = 0;
    int sizes = 0;
    for (int i = 0; i < truth.size(); i++) {
      double x =
          (grid.x(i % grid.columns()) - answer.estimate("centre-x")) / answer.estimate("width");
      double y =
          (grid.y(i / grid.columns()) - answer.estimate("centre-y")) / answer.estimate("height");
      int found = Math.hypot(x, y) <= 0.5 ? 1 : 0;
      int there = truth.get(i) != truth.get(0) ? 1 : 0;
      both += found * there;
      sizes += found + there;
    }
    return 2.0 * both / sizes;
  }
}
