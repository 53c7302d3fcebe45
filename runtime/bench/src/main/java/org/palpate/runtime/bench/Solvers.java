package org.palpate.runtime.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.dataset.Specimens;

/** Benchmarks of the forward models: their error and their speed. */
final class Solvers {
  static final String FENICS = "fenics/inclusion.yaml";
  private static final double WARM_UP_SECONDS = 2;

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
}
