package org.palpate.runtime.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.palpate.formats.Formats;
import org.palpate.study.model.Model;

/** The four vector tasks, each with the same defaults, against sbibm's reference samples. */
final class SbiTasks {
  private static final int OBSERVATIONS = 5;
  private static final int SAMPLES = 10_000;

  private SbiTasks() {}

  static List<Figure> measure(Bench bench) throws Exception {
    List<Figure> figures = new ArrayList<>();
    for (String task : List.of("two-moons", "gaussian-linear", "gaussian-mixture", "slcp")) {
      Path cases = bench.referenceFile("sbibm/" + task.replace('-', '_'));
      Path run = bench.stageOf("sbi/" + task + ".yaml", "train", task, false);
      List<Path> pairs = new ArrayList<>();
      for (int i = 1; i <= OBSERVATIONS; i++) {
        Path folder = cases.resolve("num_observation_" + i);
        Path scan =
            bench
                .save(
                    task + "-" + i,
                    List.of(new Formats().read(folder.resolve("observation.csv"), null)))
                .get(0);
        pairs.add(bench.sample(run, scan, SAMPLES).resolve("samples.npy"));
        pairs.add(folder.resolve("reference_posterior_samples.csv.bz2"));
      }
      figures.add(
          Figure.of(
                  "C2ST of " + task, new ComparisonScript(bench, "c2st.py", pairs).get("c2st"), "")
              .atMost(target(task)));
      figures.add(Figure.of("training of " + task, Model.read(run).info().end().seconds(), "s"));
    }
    return figures;
  }

  private static double target(String task) {
    return switch (task) {
      case "two-moons" -> 0.515;
      case "gaussian-mixture" -> 0.51;
      case "slcp" -> 0.64;
      default -> 0.52;
    };
  }
}
