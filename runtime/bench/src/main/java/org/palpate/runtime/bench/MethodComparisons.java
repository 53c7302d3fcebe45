package org.palpate.runtime.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.formats.NpyWriter;
import org.palpate.formats.WholeFiles;
import org.palpate.report.Chart;
import org.palpate.report.Picture;
import org.palpate.study.Progress;
import org.palpate.study.RunFolder;
import org.palpate.study.Text;
import org.palpate.study.dataset.Draws;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.run.Run;
import org.palpate.study.store.Floats;

/** Problem 1's error after equal training times, against the paper's recipe and against sbi. */
final class MethodComparisons {
  private static final String LEVEL = "0.05";
  private static final double[] SECONDS = {15, 40, 100};
  private static final int[] WIDTHS = {4, 8, 16};
  // Few, since one of the paper's samples runs its network 640 times. Both sides get as many.
  private static final int PHANTOMS = 3;
  private static final int SAMPLES = 6;
  private static final int SBI_SAMPLES = 100;

  private MethodComparisons() {}

  static List<Figure> againstNcsn(Bench bench) throws Exception {
    List<Path> scans = Posteriors.scans(bench, LEVEL).subList(0, PHANTOMS);
    List<Figure> figures = new ArrayList<>();
    int best = 0;
    double lowest = Double.POSITIVE_INFINITY;
    for (int width : WIDTHS) {
      double loss = Model.read(ncsn(bench, width, SECONDS[0])).info().end().heldOut();
      figures.add(Figure.of("ncsn's first held-out loss at width " + width, loss, ""));
      best = loss < lowest ? width : best;
      lowest = Math.min(lowest, loss);
    }
    double[] ours = new double[SECONDS.length];
    double[] theirs = new double[SECONDS.length];
    for (int i = 0; i < SECONDS.length; i++) {
      ours[i] = error(bench, fast(bench, SECONDS[i]), scans, SAMPLES).mean();
      theirs[i] = error(bench, ncsn(bench, best, SECONDS[i]), scans, SAMPLES).mean();
      String when = " after " + Text.duration(SECONDS[i]);
      figures.add(Figure.of("RMSE of ncsn's mean" + when, theirs[i], ""));
      figures.add(Figure.of("RMSE of fast's mean" + when, ours[i], "").atMost(theirs[i] / 2));
    }
    Picture plot =
        new Chart("Error against training time")
            .axes("training (s)", "RMSE of the mean")
            .logY()
            .line("fast", SECONDS, ours)
            .line("ncsn, width " + best, SECONDS, theirs)
            .picture("race", "");
    WholeFiles.write(bench.work().resolve("race.png"), out -> out.write(plot.png()));
    return figures;
  }

  static List<Figure> againstSbi(Bench bench) throws Exception {
    double seconds = SECONDS[SECONDS.length - 1];
    List<Path> scans = Posteriors.scans(bench, LEVEL);
    Path run = fast(bench, seconds);
    List<Object> arguments = new ArrayList<>(savePairs(bench, run));
    arguments.addAll(List.of(seconds, SBI_SAMPLES));
    List<Path> results = new ArrayList<>();
    for (Path scan : scans) {
      Path result = bench.work().resolve("sbi").resolve(ScanToAnswer.nameOf(scan));
      results.add(result);
      arguments.addAll(List.of(scan, result));
    }
    ComparisonScript sbi = new ComparisonScript(bench, "sbi_flow.py", arguments);
    Accuracy theirs = Posteriors.against(bench, LEVEL, results);
    List<Figure> figures = new ArrayList<>();
    figures.add(Figure.of("sbi's training", sbi.get("seconds"), "s"));
    figures.add(Figure.of("RMSE of sbi's mean", theirs.mean(), ""));
    figures.add(Figure.of("RMSE of sbi's std", theirs.std(), ""));
    figures.addAll(
        error(bench, run, scans, SBI_SAMPLES)
            .figures(" of Palpate", theirs.mean() / 2, theirs.std() / 2));
    return figures;
  }

  private static Path fast(Bench bench, double seconds) throws Exception {
    return bench.trainOnMainDataset(
        Bench.PIXELS,
        "race-fast-" + (int) seconds,
        "train.minutes=" + seconds / 60,
        "train.calibrate=false");
  }

  /**
   * The paper's batch and rate would give it hardly a step in this time, so it gets kinder ones.
   */
  private static Path ncsn(Bench bench, int width, double seconds) throws Exception {
    return bench.trainOnMainDataset(
        Bench.PAPER,
        "race-ncsn-" + width + "-" + (int) seconds,
        "train.minutes=" + seconds / 60,
        "train.architecture.width=" + width,
        "train.batch=4",
        "train.learning-rate=0.002");
  }

  private static Accuracy error(Bench bench, Path run, List<Path> scans, int count)
      throws Exception {
    return Posteriors.against(bench, LEVEL, Posteriors.answer(bench, run, scans, count));
  }

  /** The run's fields and a scan of each, as two files. */
  private static List<Path> savePairs(Bench bench, Path folder) throws Exception {
    Path fields = bench.work().resolve("sbi-fields.npy");
    Path scans = bench.work().resolve("sbi-scans.npy");
    Study study = Study.read(new RunFolder(folder).study(), List.of(), bench.host().catalog());
    try (Run run = Run.open(study, folder, false, Draws.Place.HERE, Progress.SILENT)) {
      NoisyPairs pairs = new NoisyPairs(run.generate(), run.normalize().scanner(study));
      try (NpyWriter x =
              new NpyWriter(fields, Floats.stacked(pairs.count(), pairs.pairs().fieldSpec()));
          NpyWriter y =
              new NpyWriter(scans, Floats.stacked(pairs.count(), pairs.pairs().scanSpec()))) {
        for (int i = 0; i < pairs.count(); i++) {
          x.append(Floats.of(pairs.pairs().x(i)));
          y.append(Floats.of(pairs.scan(i, Seeds.random(study.seed(), "sbi", i))));
        }
        x.commit();
        y.commit();
      }
    }
    return List.of(fields, scans);
  }
}
