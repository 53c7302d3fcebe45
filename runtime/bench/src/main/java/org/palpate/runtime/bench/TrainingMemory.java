package org.palpate.runtime.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.palpate.study.file.Study;

/** A server's memory over seven short trainings, each of which publishes another model. */
final class TrainingMemory {
  private static final int TRAININGS = 7;
  // By then the server has loaded and compiled most of its code.
  private static final int WARM_AFTER = 3;
  // A model is unloaded after a minute without use, and memory is handed back twice a minute.
  private static final Duration REST = Duration.ofSeconds(95);

  private TrainingMemory() {}

  static List<Figure> measure(Bench bench) throws Exception {
    try (ServerProcesses processes = new ServerProcesses(bench.work().resolve("trainings"))) {
      Process server = processes.server();
      Path status = Path.of("/proc", Long.toString(server.pid()));
      processes.awaitReady();
      List<Figure> figures = new ArrayList<>();
      double early = Double.NaN;
      for (int training = 1; training <= TRAININGS; training++) {
        train(bench, processes, "study-" + training);
        figures.add(Figure.of("memory as training " + training + " ends", resident(status), "MB"));
        if (training == WARM_AFTER) {
          early = atRest(status);
          figures.add(Figure.of("at rest after " + WARM_AFTER + " trainings", early, "MB"));
        }
        bench.memory().advance("trainings", (double) training / TRAININGS, "");
      }
      figures.add(
          Figure.of("at rest after " + TRAININGS + " trainings", atRest(status), "MB")
              .atMost(Math.ceil(1.05 * early)));
      return figures;
    }
  }

  private static void train(Bench bench, ServerProcesses processes, String name) throws Exception {
    Study study =
        bench.study(
            Bench.PIXELS,
            "name=" + name,
            "generate.count=200",
            "train.steps=20",
            "sample={count: 4, cases: 1}");
    Files.writeString(
        processes.home.path().resolve("studies").resolve(name + ".yaml"), study.resolved());
    ServerProcesses.await(
        () -> {
          if (Files.exists(processes.home.path().resolve("failed").resolve(name + ".yaml"))) {
            throw new IllegalStateException(name + " failed; see " + processes.home.path());
          }
          return Files.exists(processes.home.path().resolve("models").resolve(name + ".zip"));
        });
  }

  private static double atRest(Path status) throws InterruptedException {
    Thread.sleep(REST.toMillis());
    return resident(status);
  }

  private static double resident(Path status) {
    return MemoryTrace.megabytes(status, "VmRSS");
  }
}
