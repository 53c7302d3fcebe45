package org.palpate.runtime.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.dataset.Specimens;

/** Benchmarks of the forward models: their error and their speed. */
final class Solvers {
  static final String FENICS = "fenics/inclusion.yaml";
  private static final String DOLFINX = "fenics/inclusion-dolfinx.yaml";
  private static final double SECONDS = 2;

  private Solvers() {}

  static List<Figure> againstReference(Bench bench) throws IOException, InterruptedException {
    Map<String, Double> times = new HashMap<>();
    List<Figure> figures = new ArrayList<>(solve(bench, Bench.INCLUSION, 1e-5, times));
    figures.addAll(solve(bench, FENICS, 1e-5, times));
    figures.addAll(solve(bench, DOLFINX, 1e-5, times));
    figures.addAll(solve(bench, "abaqus/inclusion-ccx.yaml", 0.02, times));
    double ratio =
        times.getOrDefault(DOLFINX, Double.NaN) / times.getOrDefault(Bench.INCLUSION, Double.NaN);
    figures.add(Figure.of("quasi-static against DOLFINx", ratio, "×").atLeast(10));
    return figures;
  }

  private static List<Figure> solve(
      Bench bench, String example, double target, Map<String, Double> times)
      throws IOException, InterruptedException {
    List<NumericArray> truths = bench.phantoms("truth.npy", null);
    List<NumericArray> clean = bench.phantoms("clean.npy", null);
    try (Specimens specimens = new Specimens(bench.study(example).simulated(), 1, "bench")) {
      FieldSpec x = specimens.draw(0).field().spec();
      double worst = 0;
      for (int i = 0; i < truths.size(); i++) {
        Field found = specimens.solve(new Draw(Field.of(x, truths.get(i).values())));
        double[] exact = clean.get(i).values();
        double load = Scanner.largest(Field.of(found.spec(), exact));
        worst = Math.max(worst, MathArrays.distanceInf(found.values(), exact) / load);
      }
      milliseconds(specimens, UnaryOperator.identity());
      double usual = milliseconds(specimens, UnaryOperator.identity());
      times.put(example, usual);
      // No two of these pixels are alike, so a solver finds no background to keep.
      double uneven =
          milliseconds(specimens, field -> Field.generate(x, i -> field.get(i) * (1 + 1e-6 * i)));
      return List.of(
          Figure.of(example + ": largest error", worst, "of the load").atMost(target),
          Figure.of(example + ": one solve", usual, "ms"),
          Figure.of(example + ": one without a uniform background", uneven, "ms"));
    } catch (InputException absent) {
      bench.memory().warn("not measured: " + absent.getMessage());
      return List.of(Figure.of(example + ": largest error", Double.NaN, "").atMost(target));
    }
  }

  /** The mean time of a solve, over as many different draws as fit into a few seconds. */
  private static double milliseconds(Specimens specimens, UnaryOperator<Field> change)
      throws IOException, InterruptedException {
    long nanos = 0;
    int count = 0;
    while (nanos < SECONDS * 1e9) {
      Draw draw = new Draw(change.apply(specimens.draw(count++).field()));
      long start = System.nanoTime();
      specimens.solve(draw);
      nanos += System.nanoTime() - start;
    }
    return nanos / 1e6 / count;
  }
}
