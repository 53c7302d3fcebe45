package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.palpate.api.Draw;
import org.palpate.api.InputException;
import org.palpate.formats.NpyWriter;
import org.palpate.study.dataset.Draws;
import org.palpate.study.dataset.LocalDraws;
import org.palpate.study.dataset.Outcome;
import org.palpate.study.dataset.Simulator;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.file.Study;
import org.palpate.study.store.Floats;

/**
 * What the pool of interpreters costs over the same solves in a bare Python loop, and how the
 * built-in solver compares with that loop. All sides stay warm and take short turns, so that a
 * machine whose speed drifts treats them alike.
 */
final class PoolOverhead {
  private static final int SOLVES = 20;
  private static final int WARM_UP_ROUNDS = 3;
  private static final int ROUNDS = 20;

  private PoolOverhead() {}

  static List<Figure> measure(Bench bench) throws IOException, InterruptedException {
    double bare = 0;
    double one = 0;
    double two = 0;
    double builtIn = 0;
    try (Specimens single = open(bench, 1);
        Specimens pair = open(bench, 2);
        Specimens own =
            new Specimens(bench.study(Bench.INCLUSION).simulated(), 1, Specimens.DATASET)) {
      Process loop = startBareLoop(bench, single);
      try {
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
          double share = round < 0 ? 0 : 1.0 / ROUNDS;
          bare += share * turn(loop);
          one += share * turn(single, 1);
          two += share * turn(pair, 2);
          builtIn += share * turn(own, 1);
        }
      } finally {
        loop.destroy();
      }
    }
    return List.of(
        Figure.of("a solve in a bare Python loop", bare, "ms"),
        Figure.of("a solve through the pool", one, "ms"),
        Figure.of("overhead", 100 * (one / bare - 1), "%").atMost(10),
        Figure.of("two workers against one", one / two, "×").atLeast(1.7),
        Figure.of("a solve by quasi-static", builtIn, "ms"),
        Figure.of("quasi-static against the bare loop", bare / builtIn, "×").atLeast(4));
  }

  private static Specimens open(Bench bench, int jobs) throws IOException {
    Study study = bench.study(Solvers.FENICS, "forward.jobs=" + jobs);
    return new Specimens(study.simulated(), study.seed(), Specimens.DATASET);
  }

  /** Milliseconds a solve, as the generate stage gets them after its first draw. */
  private static double turn(Specimens specimens, int threads)
      throws IOException, InterruptedException {
    Simulator keptOpen =
        new Simulator() {
          @Override
          public Outcome simulate(int index) throws IOException, InterruptedException {
            Draw draw = specimens.draw(index % SOLVES);
            return new Outcome.Solved(index, draw, specimens.solve(draw));
          }

          @Override
          public int parallelism() {
            return threads;
          }

          @Override
          public void close() {}
        };
    try (Draws draws = new LocalDraws(keptOpen, IntStream.rangeClosed(0, SOLVES).toArray())) {
      draws.next();
      long start = System.nanoTime();
      for (int i = 0; i < SOLVES; i++) {
        draws.next();
      }
      return (System.nanoTime() - start) / 1e6 / SOLVES;
    }
  }

  private static double turn(Process loop) throws IOException {
    loop.getOutputStream().write('\n');
    loop.getOutputStream().flush();
    String label = "milliseconds ";
    return loop.inputReader(StandardCharsets.UTF_8)
        .lines()
        .filter(line -> line.startsWith(label))
        .map(line -> Double.valueOf(line.substring(label.length())))
        .findFirst()
        .orElseThrow(
            () -> new InputException("the bare loop needs /usr/bin/python3 with legacy DOLFIN"));
  }

  private static Process startBareLoop(Bench bench, Specimens specimens)
      throws IOException, InterruptedException {
    Path fields = bench.work().resolve("pool-fields.npy");
    try (NpyWriter writer =
        new NpyWriter(fields, Floats.stacked(SOLVES, specimens.draw(0).field().spec()))) {
      for (int i = 0; i < SOLVES; i++) {
        writer.append(Floats.of(specimens.draw(i).field()));
      }
      writer.commit();
    }
    ProcessBuilder builder =
        new ProcessBuilder(
                "/usr/bin/python3",
                "-B",
                bench.example("fenics/bare_loop.py").toString(),
                fields.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("PYTHONPATH", pythonPackage(bench.checkout()).toString());
    builder.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
    return builder.start();
  }

  private static Path pythonPackage(Path checkoutOrArchive) {
    Path sources = checkoutOrArchive.resolve("bundles/connectors/src/main/python");
    return Files.isDirectory(sources) ? sources : checkoutOrArchive.resolve("python");
  }
}
