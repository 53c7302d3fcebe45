package org.palpate.diffusion.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.diffusion.engine.Lanes;
import org.palpate.diffusion.engine.WeightSpec;

class MuonTest {
  @ParameterizedTest
  @CsvSource({"16, 64", "64, 16"})
  void aMatrixMovesAlongItsPolarFactorAndABiasIsLeftAlone(int rows, int columns) {
    float[] gradient = new float[3 + rows * columns];
    RandomGenerator random = new SplittableRandom(1);
    IntStream.range(0, gradient.length)
        .forEach(i -> gradient[i] = (float) (1e-3 * (1 + i % 4) * random.nextGaussian()));
    float[] direction = new float[gradient.length];
    try (Lanes lanes = new Lanes()) {
      List<WeightSpec> layout =
          List.of(
              new WeightSpec("bias", List.of(3L)),
              new WeightSpec("weight", List.of((long) rows, (long) columns)));
      new Muon(layout, lanes).steer(gradient, direction);
    }
    assertThat(Arrays.copyOf(direction, 3)).containsOnly(0);
    SingularValueDecomposition svd =
        new SingularValueDecomposition(matrix(gradient, rows, columns));
    RealMatrix polar = svd.getU().multiply(svd.getVT());
    RealMatrix found = matrix(direction, rows, columns);
    double cosine =
        polar.transpose().multiply(found).getTrace()
            / polar.getFrobeniusNorm()
            / found.getFrobeniusNorm();
    assertThat(cosine).isGreaterThan(0.97);
    assertThat(found.getFrobeniusNorm() / Math.sqrt(rows * columns)).isBetween(0.25, 0.5);
  }

  private static RealMatrix matrix(float[] values, int rows, int columns) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows, columns);
    IntStream.range(0, rows * columns)
        .forEach(i -> matrix.setEntry(i / columns, i % columns, values[3 + i]));
    return matrix;
  }
}
