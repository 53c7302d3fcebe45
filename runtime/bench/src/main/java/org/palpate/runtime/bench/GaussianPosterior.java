package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.Text;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;

/** The Gaussian field's samples against the closed form. */
final class GaussianPosterior {
  private static final String EXAMPLE = "gaussian-field.yaml";
  // The example's own numbers, from which the closed form is built.
  private static final double MEAN = 1;
  private static final double SD = 0.1;
  private static final double LENGTH = 0.2;
  private static final double NOISE = 0.05;
  private static final int CASES = 4;
  private static final int SAMPLES = 1000;

  private GaussianPosterior() {}

  static List<Figure> measure(Bench bench) throws Exception {
    Study study = bench.study(EXAMPLE);
    Path run = bench.stageOf(EXAMPLE, "train", "gaussian-field", false);
    Model model = Model.read(run);
    FieldSpec x = model.normalization().field().spec();
    try (Specimens unseen = new Specimens(study.simulated(), study.seed(), "bench")) {
      RealMatrix a = forward(unseen, x);
      RealMatrix prior = matern(x.requireGrid());
      RealMatrix seen = a.multiply(prior);
      RealMatrix noise =
          MatrixUtils.createRealIdentityMatrix(a.getRowDimension()).scalarMultiply(NOISE * NOISE);
      RealMatrix gain =
          new LUDecomposition(seen.multiply(a.transpose()).add(noise))
              .getSolver()
              .solve(seen)
              .transpose();
      RealMatrix exact = prior.subtract(gain.multiply(seen));
      RealVector flat = new ArrayRealVector(x.size(), MEAN);
      // The exact covariance is the same for every scan, so the cases' are pooled.
      RealMatrix found = exact.scalarMultiply(0);
      double error = 0;
      for (int i = 0; i < CASES; i++) {
        Field scan =
            model
                .normalization()
                .scanner(study)
                .scan(unseen.solve(unseen.draw(i)), Seeds.random(study.seed(), "bench-noise", i));
        Path result =
            bench.sample(
                run, bench.save("gaussian-" + i, List.of(scan.toArray())).get(0), SAMPLES, i);
        RealVector mean =
            flat.add(gain.operate(new ArrayRealVector(scan.values()).subtract(a.operate(flat))));
        double[] sampled = Accuracy.read(result, "mean.npy").values();
        error += MathArrays.distance(sampled, mean.toArray()) / Math.sqrt(exact.getTrace()) / CASES;
        double[] samples = Accuracy.read(result, "samples.npy").values();
        RealMatrix centred = new BlockRealMatrix(SAMPLES, x.size());
        for (int k = 0; k < samples.length; k++) {
          centred.setEntry(k / x.size(), k % x.size(), samples[k] - sampled[k % x.size()]);
        }
        found =
            found.add(
                centred
                    .transpose()
                    .multiply(centred)
                    .scalarMultiply(1.0 / (CASES * (SAMPLES - 1))));
      }
      List<Figure> figures = new ArrayList<>();
      figures.add(Figure.of("training", model.info().end().seconds() / 60, "min"));
      figures.add(Figure.of("error of the mean", error, "of the std").atMost(0.1));
      figures.add(
          Figure.of("spread", Math.sqrt(found.getTrace() / exact.getTrace()), "")
              .atLeast(0.92)
              .atMost(1.08));
      for (int lag : new int[] {1, 2, 4, 8}) {
        double right = correlation(exact, x.columns(), lag);
        figures.add(
            Figure.of(
                    "correlation %d apart, exactly %s".formatted(lag, Text.number(right)),
                    correlation(found, x.columns(), lag),
                    "")
                .atLeast(right - 0.05)
                .atMost(right + 0.05));
      }
      return figures;
    }
  }

  /** The forward model's matrix, a column from each unit field. */
  private static RealMatrix forward(Specimens specimens, FieldSpec x)
      throws IOException, InterruptedException {
    double[][] columns = new double[x.size()][];
    for (int k = 0; k < columns.length; k++) {
      int pixel = k;
      columns[k] = specimens.solve(new Draw(Field.generate(x, i -> i == pixel ? 1 : 0))).values();
    }
    return new BlockRealMatrix(columns).transpose();
  }

  /** Matérn's covariance for ν = 5/2. */
  private static RealMatrix matern(Grid grid) {
    RealMatrix covariance = new BlockRealMatrix(grid.pixels(), grid.pixels());
    int n = grid.columns();
    for (int i = 0; i < grid.pixels(); i++) {
      for (int j = 0; j < grid.pixels(); j++) {
        double r =
            Math.sqrt(5)
                / LENGTH
                * Math.hypot(grid.x(i % n) - grid.x(j % n), grid.y(i / n) - grid.y(j / n));
        covariance.setEntry(i, j, SD * SD * (1 + r + r * r / 3) * Math.exp(-r));
      }
    }
    return covariance;
  }

  /** The mean over all pixels that lie so far apart in a row or a column. */
  private static double correlation(RealMatrix c, int columns, int lag) {
    return IntStream.range(0, c.getRowDimension())
        .boxed()
        .flatMapToDouble(
            i ->
                IntStream.of(i % columns + lag < columns ? i + lag : -1, i + lag * columns)
                    .filter(j -> j >= 0 && j < c.getRowDimension())
                    .mapToDouble(
                        j -> c.getEntry(i, j) / Math.sqrt(c.getEntry(i, i) * c.getEntry(j, j))))
        .average()
        .orElseThrow();
  }
}
