package org.palpate.runtime.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.palpate.api.Field;
import org.palpate.api.Settings;
import org.palpate.study.RunFolder;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.Summary;

/** Benchmarks of the drop folders. Times do not depend on the weights, so it trains very little. */
final class Serving {
  private static final String MODEL = "inclusion";

  private final ServerProcesses processes;
  private final Path run;
  private final Path scan;

  Serving(Bench bench, ServerProcesses processes, int samples) throws Exception {
    this.processes = processes;
    run =
        bench.stage(
            "run",
            "token",
            false,
            "generate.count=200",
            "train.steps=20",
            "sample={count: " + samples + ", cases: 1}");
    scan = new RunFolder(run).cases().resolve("scan-1.npy");
    Files.copy(Model.locate(run), processes.home.path().resolve("models").resolve(MODEL + ".zip"));
  }

  static List<Figure> dropToResult(Bench bench) throws Exception {
    try (ServerProcesses processes = new ServerProcesses(bench.work().resolve("drop"))) {
      Serving serving = new Serving(bench, processes, 500);
      processes.server();
      processes.awaitReady();
      DescriptiveStatistics whole = new DescriptiveStatistics();
      DescriptiveStatistics alone = new DescriptiveStatistics();
      Model model = Model.read(serving.run);
      Field scan = Posterior.read(model, serving.scan, serving.run, Settings.empty()).scan();
      try (Posterior posterior = new Posterior(model, bench.host().catalog())) {
        for (int i = 0; i < 8; i++) {
          long started = System.nanoTime();
          posterior.sample(scan, Request.DEFAULT, sample -> {});
          long sampled = System.nanoTime();
          serving.drop(i);
          serving.awaitResult(i);
          // The first three warm both sides up.
          if (i >= 3) {
            alone.addValue((sampled - started) / 1e9);
            whole.addValue((System.nanoTime() - sampled) / 1e9);
          }
        }
      }
      return List.of(
          Figure.of("500 samples alone", alone.getMean(), "s"),
          Figure.of("drop to result", whole.getMean(), "s"),
          Figure.of("the difference", whole.getMean() - alone.getMean(), "s").atMost(2));
    }
  }

  /** Lists the 10,000 results of a home, which the server's first start has made into jobs. */
  static List<Figure> history(Bench bench) throws Exception {
    int jobs = 10_000;
    try (ServerProcesses processes = new ServerProcesses(bench.work().resolve("history"))) {
      Serving serving = new Serving(bench, processes, 4);
      Path summary = bench.sample(serving.run, serving.scan, 4).resolve(Summary.FILE);
      for (int i = 0; i < jobs; i++) {
        Path result = Files.createDirectories(serving.folder("results").resolve("scan-" + i));
        Files.copy(summary, result.resolve(Summary.FILE));
      }
      Process first = processes.server();
      processes.awaitReady();
      first.destroy();
      first.waitFor();
      long started = System.nanoTime();
      processes.server();
      processes.awaitReady();
      long ready = System.nanoTime();
      String list = processes.get("api/jobs").body();
      long listed = System.nanoTime();
      return List.of(
          Figure.of("start of the server", (ready - started) / 1e9, "s"),
          Figure.of("jobs listed", new ObjectMapper().readTree(list).size(), "").atLeast(jobs),
          Figure.of("the first list of all", (listed - ready) / 1e9, "s").atMost(1));
    }
  }

  static List<Figure> endurance(Bench bench) throws Exception {
    int scans = 1000;
    try (ServerProcesses processes = new ServerProcesses(bench.work().resolve("endurance"))) {
      Serving serving = new Serving(bench, processes, 4);
      Path process = Path.of("/proc", Long.toString(processes.server().pid()));
      processes.awaitReady();
      Map<String, double[]> traces = new LinkedHashMap<>();
      for (int i = -4; i < scans; i++) {
        if (i + 4 < scans) {
          serving.drop(i + 4);
        }
        if (i >= 0) {
          serving.awaitResult(i);
          traces.computeIfAbsent("memory in MB", key -> new double[scans])[i] =
              MemoryTrace.megabytes(process, "VmRSS");
          traces.computeIfAbsent("threads", key -> new double[scans])[i] =
              list(process.resolve("task")).size();
          traces.computeIfAbsent("open files", key -> new double[scans])[i] =
              list(process.resolve("fd")).size();
        }
      }
      List<Figure> figures = new ArrayList<>();
      traces.forEach(
          (name, trace) -> {
            double early = StatUtils.mean(trace, 200, 200);
            figures.add(Figure.of(name + ", scans 201–400", early, ""));
            figures.add(
                Figure.of(name + ", scans 801–1,000", StatUtils.mean(trace, 800, 200), "")
                    .atMost(Math.ceil(1.05 * early)));
          });
      return figures;
    }
  }

  Path folder(String name) {
    return processes.home.path().resolve(name).resolve(MODEL);
  }

  List<String> names(String folder) {
    return list(folder(folder));
  }

  private static List<String> list(Path folder) {
    return Stream.ofNullable(folder.toFile().list()).flatMap(Arrays::stream).toList();
  }

  void drop(int number) throws IOException {
    Files.copy(scan, folder("inbox").resolve(number + ".npy"));
  }

  void awaitResult(int number) throws Exception {
    ServerProcesses.await(
        () -> Files.exists(folder("results").resolve(number + "/" + Summary.FILE)));
  }

  boolean isWhole(int number) throws IOException {
    Path result = folder("results").resolve(Integer.toString(number));
    Summary summary = Summary.FORMAT.read(result.resolve(Summary.FILE)).orElse(null);
    return summary != null
        && list(result).containsAll(summary.files())
        && Accuracy.read(result, "samples.npy").shape()[0] == summary.count()
        && Files.mismatch(scan, result.resolve("scan/" + number + ".npy")) < 0;
  }
}
