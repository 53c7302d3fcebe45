package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.formats.NpyWriter;
import org.palpate.study.dataset.Draws;
import org.palpate.study.dataset.Outcome;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.file.Study;
import org.palpate.study.store.Floats;

/** Benchmarks of the forward models: their error, their speed, and what the Python pool costs. */
final class Solvers {
  private static final String FENICS = "fenics/inclusion.yaml";
  private static final double WARM_UP_SECONDS = 2;
  private static final int POOL_SOLVES = 150;
  private static final int POOL_WARM_UP = 40;
  private static final int POOL_ROUNDS = 3;

  private Solvers() {}

  static List<Figure> againstReference(Bench bench) throws IOException, InterruptedException {
    List<Figure> figures = new ArrayList<>(solve(bench, Bench.INCLUSION, 1e-5));
    figures.addAll(solve(bench, FENICS, 1e-5));
    figures.addAll(solve(bench, "fenics/inclusion-dolfinx.yaml", 1e-5));
    figures.addAll(solve(bench, "abaqus/inclusion-ccx.yaml", 0.02));
    return figures;
  }

  private static List<Figure> solve(Bench bench, String example, double target)
      throws IOException, InterruptedException {
    List<NumericArray> truths = bench.phantoms("truth.npy", null);
    List<NumericArray> clean = bench.phantoms("clean.npy", null);
    try (Specimens specimens = new Specimens(bench.study(example).simulated(), 1, "bench")) {
      Draw example0 = specimens.draw(0);
      specimens.solve(example0);
      for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_SECONDS * 1e9; ) {
        specimens.solve(example0);
      }
      double worst = 0;
      long nanos = 0;
      for (int i = 0; i < truths.size(); i++) {
        Draw draw = new Draw(Field.of(example0.field().spec(), truths.get(i).values()));
        long start = System.nanoTime();
        Field found = specimens.solve(draw);
        nanos += System.nanoTime() - start;
        double[] exact = clean.get(i).values();
        double load = Scanner.largest(Field.of(found.spec(), exact));
        worst = Math.max(worst, MathArrays.distanceInf(found.values(), exact) / load);
      }
      return List.of(
          Figure.of(example + ": largest error", worst, "of the load").atMost(target),
          Figure.of(example + ": one solve", nanos / 1e6 / truths.size(), "ms"));
    } catch (InputException absent) {
      bench.memory().warn("not measured: " + absent.getMessage());
      return List.of(Figure.of(example + ": largest error", Double.NaN, "").atMost(target));
    }
  }

  /** The rounds alternate, and each side's best counts, so that a busy moment decides nothing. */
  static List<Figure> poolOverhead(Bench bench) throws IOException, InterruptedException {
    double[] best = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
    Path fields = saveFields(bench);
    for (int round = 0; round < POOL_ROUNDS; round++) {
      double[] times = {
        bare(bench, fields, 1), pooled(bench, 1), bare(bench, fields, 2), pooled(bench, 2)
      };
      Arrays.setAll(best, i -> Math.min(best[i], times[i]));
    }
    return List.of(
        Figure.of("a solve in a bare Python loop", best[0], "ms"),
        Figure.of("a solve through the pool", best[1], "ms"),
        Figure.of("overhead", 100 * (best[1] / best[0] - 1), "%").atMost(10),
        Figure.of("two workers against one", best[1] / best[3], "×").atLeast(1.7),
        Figure.of("two bare loops against one", best[0] / best[2], "×"));
  }

  private static Path saveFields(Bench bench) throws IOException, InterruptedException {
    Path file = bench.work().resolve("pool-fields.npy");
    Study study = bench.study(FENICS);
    try (Specimens specimens = new Specimens(study.simulated(), study.seed(), Specimens.DATASET);
        NpyWriter writer =
            new NpyWriter(file, Floats.stacked(POOL_SOLVES, specimens.draw(0).field().spec()))) {
      for (int i = 0; i < POOL_SOLVES; i++) {
        writer.append(Floats.of(specimens.draw(i).field()));
      }
      writer.commit();
    }
    return file;
  }

  /** Milliseconds a solve, as the generate stage gets them once the interpreters are warm. */
  private static double pooled(Bench bench, int jobs) throws IOException, InterruptedException {
    int warmUp = jobs * jobs * POOL_WARM_UP;
    int[] indices =
        IntStream.range(-warmUp, POOL_SOLVES).map(i -> Math.floorMod(i, POOL_SOLVES)).toArray();
    try (Draws draws =
        Draws.Place.HERE.start(bench.study(FENICS, "forward.jobs=" + jobs), indices)) {
      long start = 0;
      for (int i = 0; i < indices.length; i++) {
        start = i == warmUp ? System.nanoTime() : start;
        if (draws.next() instanceof Outcome.Failed failed) {
          throw failed.cause();
        }
      }
      return (System.nanoTime() - start) / 1e6 / POOL_SOLVES;
    }
  }

  /** Milliseconds a solve, with this many loops at once. */
  private static double bare(Bench bench, Path fields, int loops)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(
                "/usr/bin/python3",
                "-B",
                bench.example("fenics/bare_loop.py").toString(),
                fields.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder
        .environment()
        .put(
            "PYTHONPATH",
            bench.checkout().resolve("bundles/connectors/src/main/python").toString());
    builder.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
    List<Process> running = new ArrayList<>();
    for (int i = 0; i < loops; i++) {
      running.add(builder.start());
    }
    double rate = 0;
    for (Process process : running) {
      List<String> lines = process.inputReader(StandardCharsets.UTF_8).lines().toList();
      if (process.waitFor() != 0) {
        throw new InputException("the bare loop needs /usr/bin/python3 with legacy DOLFIN");
      }
      rate += 1 / Double.parseDouble(lines.get(lines.size() - 1));
    }
    return 1 / rate;
  }
}
