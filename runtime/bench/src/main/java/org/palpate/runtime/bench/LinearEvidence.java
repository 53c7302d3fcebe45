package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.palpate.api.NumericArray;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.formats.Formats;
import org.palpate.formats.WholeFiles;

/**
 * The log evidence of {@code sample --exact} against a closed form. With x ~ N(0, I) and y = A x +
 * N(0, σ² I), a scan has the density N(0, A Aᵀ + σ² I).
 */
final class LinearEvidence {
  private static final int[] UNKNOWNS = {2, 5, 10};
  private static final int MEASURED = 20;
  private static final int SCANS = 5;
  private static final double SIGMA = 0.2;

  private LinearEvidence() {}

  static List<Figure> measure(Bench bench, int cases) throws Exception {
    List<Figure> figures = new ArrayList<>();
    for (int unknowns : UNKNOWNS) {
      RandomGenerator random = Seeds.random(1, "linear evidence", unknowns);
      double[][] matrix = new double[MEASURED][];
      Arrays.setAll(matrix, row -> normals(unknowns, random));
      RealMatrix a = MatrixUtils.createRealMatrix(matrix);
      MultivariateNormalDistribution scans =
          new MultivariateNormalDistribution(
              new double[MEASURED],
              a.multiply(a.transpose())
                  .add(MatrixUtils.createRealIdentityMatrix(MEASURED).scalarMultiply(SIGMA * SIGMA))
                  .getData());
      Path study = writeStudy(bench, matrix);
      Path run = ExactAnswers.train(bench, study.toString(), "linear-" + unknowns);
      double worst = 0;
      List<ExactAnswers.Result> results = new ArrayList<>();
      for (int i = 0; i < Math.min(cases, SCANS); i++) {
        double[] y =
            MathArrays.ebeAdd(
                a.operate(normals(unknowns, random)),
                MathArrays.scale(SIGMA, normals(MEASURED, random)));
        Path scan = run.resolve("scans").resolve("scan-" + i + ".npy");
        new Formats().write(scan, new NumericArray(new int[] {MEASURED}, y));
        results.add(ExactAnswers.answer(bench, run, scan, Map.of("study", study), List.of()));
        worst =
            Math.max(
                worst,
                Math.abs(results.get(i).figures().logEvidence() - Math.log(scans.density(y))));
      }
      String with = ", " + unknowns + " unknowns";
      figures.add(Figure.of("largest error of the log evidence" + with, worst, "").atMost(0.1));
      figures.add(
          Figure.of(
              "mean solves" + with,
              ExactAnswers.over(results, r -> r.figures().solves()).getAverage(),
              ""));
    }
    return figures;
  }

  private static double[] normals(int count, RandomGenerator random) {
    return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
  }

  private static Path writeStudy(Bench bench, double[][] matrix) throws IOException {
    int unknowns = matrix[0].length;
    Path folder = bench.work().resolve(ExactAnswers.WORD).toAbsolutePath();
    WholeFiles.write(
        folder.resolve("linear.py"),
        """
        import numpy as np

        def forward(x, arguments):
            return np.array(arguments["matrix"]) @ x
        """);
    Path study = folder.resolve("linear-" + unknowns + ".yaml");
    WholeFiles.write(
        study,
        """
        prior: {type: parameters, parameters: {%s}}
        forward: {type: python, script: linear.py, arguments: {matrix: %s}}
        noise: {type: gaussian, sigma: %s}
        train: {architecture: mlp}
        """
            .formatted(
                IntStream.rangeClosed(1, unknowns)
                    .mapToObj(i -> "x" + i + ": {normal: [0, 1]}")
                    .collect(Collectors.joining(", ")),
                Arrays.deepToString(matrix),
                SIGMA));
    return study;
  }
}
