package org.palpate.runtime.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.palpate.api.NumericArray;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.Progress;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.dataset.Draws;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.encoding.Moments;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;
import org.palpate.study.run.Run;

/**
 * The paper's recipe and network on problem 1 at 16 × 16 points, which two cores can train, against
 * the exact posterior. Then {@code fast} trains for longer and longer, until its error is no
 * larger.
 */
final class SmallNcsn {
  private static final String STUDY = "paper/inclusion-small.yaml";
  private static final int SCANS = 8;
  private static final int SAMPLES = 100;
  private static final int REFERENCE_DRAWS = 50_000;
  private static final int FEWEST_STEPS = 25;
  private static final int MOST_STEPS = 6400;

  private SmallNcsn() {}

  static List<Figure> measure(Bench bench) throws Exception {
    Path ncsn = bench.stageOf(STUDY, "train", "ncsn-small", false);
    Study study = bench.study(STUDY);
    List<NumericArray> unseen = new ArrayList<>();
    Moments prior;
    try (Run run = Run.open(study, ncsn, false, Draws.Place.HERE, Progress.SILENT)) {
      NoisyPairs heldOut = run.unseen();
      for (int i = 0; i < Math.min(SCANS, heldOut.count()); i++) {
        unseen.add(heldOut.scan(i, Seeds.random(study.seed(), "ncsn-small", i)).toArray());
      }
      Dataset training = run.generate().training();
      prior = new Moments(training.fieldSpec().size());
      for (int i = 0; i < training.count(); i++) {
        prior.add(training.x(i).values());
      }
    }
    List<Path> scans = bench.save("ncsn-small", unseen);
    List<Figure> figures = new ArrayList<>();
    List<Path> exact = Posteriors.reference(bench, study, scans, REFERENCE_DRAWS, figures);
    List<NumericArray> means =
        exact.stream().map(folder -> Accuracy.read(folder, "mean.npy")).toList();
    List<NumericArray> stds =
        exact.stream().map(folder -> Accuracy.read(folder, "std.npy")).toList();
    double range = Posteriors.range(bench);
    double[] priorMean =
        IntStream.range(0, means.get(0).values().length).mapToDouble(prior::mean).toArray();
    double priorError =
        means.stream()
            .mapToDouble(mean -> Accuracy.rmse(priorMean, mean.values()) / range)
            .average()
            .orElseThrow();

    Accuracy theirs =
        Accuracy.of(Posteriors.answer(bench, ncsn, scans, SAMPLES), means, stds, range);
    figures.add(Figure.of("RMSE of the prior's mean", priorError, ""));
    figures.add(Figure.of("RMSE of ncsn's mean", theirs.mean(), "").atMost(priorError / 3));
    figures.add(Figure.of("RMSE of ncsn's std", theirs.std(), ""));
    figures.add(Figure.of("spread of ncsn", theirs.spread(), ""));
    figures.add(Figure.of("ncsn's training", seconds(ncsn), "s"));

    for (int steps = FEWEST_STEPS; steps <= MOST_STEPS; steps *= 2) {
      // Each training replaces the one before it, and uses the same solves.
      Path fast =
          bench.stageOf(
              STUDY,
              "train",
              "ncsn-small-fast",
              false,
              "train={steps: " + steps + ", calibrate: false}");
      double ours =
          Accuracy.of(Posteriors.answer(bench, fast, scans, SAMPLES), means, stds, range).mean();
      figures.add(Figure.of("RMSE of fast's mean after " + steps + " steps", ours, ""));
      if (ours <= theirs.mean()) {
        figures.add(Figure.of("fast's training to that error", seconds(fast), "s"));
        figures.add(
            Figure.of(
                "fast against ncsn, in training time to equal error",
                seconds(ncsn) / seconds(fast),
                "×"));
        break;
      }
    }
    return figures;
  }

  private static double seconds(Path run) {
    return Model.read(run).info().end().seconds();
  }
}
