package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.palpate.api.Field;
import org.palpate.api.Settings;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.posterior.Request;

/**
 * How fast problem 1 trains and samples. Speed does not depend on the weights, so trainings are
 * short.
 */
final class Speeds {
  private static final int SAMPLES = 2000;

  private Speeds() {}

  static List<Figure> againstNcsn(Bench bench) throws Exception {
    double ours = samplesASecond(bench, Model.read(brieflyTrained(bench)), SAMPLES / 4, SAMPLES);
    Path run =
        bench.stageOf(
            Bench.PAPER,
            "train",
            "speed-ncsn",
            false,
            "generate.count=40",
            "train.steps=1",
            "train.batch=1");
    // One sample for each core keeps them all busy.
    double theirs =
        samplesASecond(bench, Model.read(run), 0, Runtime.getRuntime().availableProcessors());
    return List.of(
        Figure.of("fast", ours, "samples/s"),
        Figure.of("ncsn, the paper's network, 640 steps", theirs, "samples/s"),
        Figure.of("fast against ncsn", ours / theirs, "×").atLeast(1000));
  }

  /** The small size comes first, since the peak of memory can only rise. */
  static List<Figure> growth(Bench bench) throws Exception {
    Path scan = Posteriors.scans(bench, "0.05").get(0);
    Callable<Path> small = () -> oneEpoch(bench, 1000);
    Path run = small.call();
    List<Figure> figures =
        new ArrayList<>(tenfold(bench, "the dataset", small, () -> oneEpoch(bench, 10_000)));
    bench.sample(run, scan, 300);
    figures.addAll(
        tenfold(
            bench,
            "the samples",
            () -> bench.sample(run, scan, 500),
            () -> bench.sample(run, scan, 5000)));
    return figures;
  }

  private static Path oneEpoch(Bench bench, int pairs) throws Exception {
    return bench.stage(
        "train",
        "growth-" + pairs,
        true,
        "generate.count=" + pairs,
        "train.steps=" + pairs / 32,
        "train.calibrate=false");
  }

  private static List<Figure> tenfold(
      Bench bench, String what, Callable<Path> small, Callable<Path> large) throws Exception {
    long started = System.nanoTime();
    small.call();
    long between = System.nanoTime();
    double memory = bench.memory().peak();
    large.call();
    return List.of(
        Figure.of(
                "time for ten times " + what,
                (System.nanoTime() - between) / (double) (between - started),
                "×")
            .atMost(10),
        Figure.of("peak memory before", memory, "MB"),
        Figure.of("peak memory with ten times " + what, bench.memory().peak(), "MB")
            .atMost(1.25 * memory));
  }

  static Path brieflyTrained(Bench bench) throws Exception {
    return bench.stage(
        "train", "speed", true, "generate.count=400", "train.steps=40", "train.calibrate=false");
  }

  private static double samplesASecond(Bench bench, Model model, int warmUp, int count)
      throws IOException, InterruptedException {
    Field scan =
        Field.of(
            model.normalization().scan().spec(),
            bench.phantoms("noise-0.05.npz", "scan").get(0).values());
    try (Posterior posterior = new Posterior(model, bench.host().catalog())) {
      if (warmUp > 0) {
        posterior.sample(
            scan, new Request(warmUp, null, null, Settings.empty(), List.of()), sample -> {});
      }
      long started = System.nanoTime();
      posterior.sample(
          scan, new Request(count, null, null, Settings.empty(), List.of()), sample -> {});
      return count * 1e9 / (System.nanoTime() - started);
    }
  }
}
