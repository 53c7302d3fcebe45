package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.palpate.study.RunFolder;
import org.palpate.study.dataset.Manifest;

/** Benchmarks of datasets that workers make. */
final class Scaling {
  private static final int WORKERS = 16;
  private static final String SLEEPER =
      "forward={type: command, command: [sh, -c, 'sleep 1; cp \"$0\" \"$1\"', '{input}', '{output}'], jobs: 1}";

  private Scaling() {}

  static List<Figure> sameDataset(Bench bench) throws Exception {
    String count = "generate={count: 2000, shard: 100}";
    Path local = new RunFolder(bench.stage("generate", "local", true, count)).dataset();
    try (ServerProcesses processes = new ServerProcesses(bench.work().resolve("dataset"))) {
      Process victim = enlist(bench, processes, 2).get(0);
      Path remote = new RunFolder(bench.work().resolve("dataset/run")).dataset();
      FutureTask<Path> generating =
          new FutureTask<>(() -> bench.stage("generate", "dataset/run", false, count));
      new Thread(generating).start();
      ServerProcesses.await(() -> generating.isDone() || shards(remote) >= 10);
      victim.destroyForcibly().waitFor();
      int atKill = shards(remote);
      generating.get();
      int differing = 0;
      try (Stream<Path> files = Files.list(local)) {
        for (Path file : files.toList()) {
          differing += Files.mismatch(file, remote.resolve(local.relativize(file))) < 0 ? 0 : 1;
        }
      }
      return List.of(
          Figure.of("shards of 20 when a worker was killed", atKill, "").atMost(19),
          Figure.of("files that differ from the local ones", differing, "").atMost(0));
    }
  }

  static List<Figure> sleepingSolver(Bench bench) throws Exception {
    try (ServerProcesses processes = new ServerProcesses(bench.work().resolve("workers"))) {
      List<Process> workers = enlist(bench, processes, WORKERS);
      // Sixteen JVMs that load their classes on one machine would time the machine.
      seconds(bench, "warm-up", 8 * WORKERS);
      double many = seconds(bench, "many", 20 * WORKERS);
      for (Process worker : workers.subList(1, WORKERS)) {
        worker.destroy();
        worker.waitFor();
      }
      double one = seconds(bench, "one", 20 * WORKERS);
      return List.of(
          Figure.of("320 solves on one worker", one, "s"),
          Figure.of("320 solves on 16 workers", many, "s"),
          Figure.of("16 workers against 1", one / many, "×").atLeast(14));
    }
  }

  private static double seconds(Bench bench, String run, int draws) throws Exception {
    long started = System.nanoTime();
    bench.stage("generate", "workers/" + run, false, SLEEPER, "generate.count=" + draws);
    return (System.nanoTime() - started) / 1e9;
  }

  private static int shards(Path dataset) throws IOException {
    return Manifest.read(dataset).map(manifest -> manifest.shards().size()).orElse(0);
  }

  private static List<Process> enlist(Bench bench, ServerProcesses processes, int count)
      throws Exception {
    processes.server("--workers-only");
    processes.awaitReady();
    List<Process> workers = new ArrayList<>();
    while (workers.size() < count) {
      workers.add(processes.worker());
    }
    processes.awaitReady();
    bench.host().solveAt(processes.broker());
    return workers;
  }
}
