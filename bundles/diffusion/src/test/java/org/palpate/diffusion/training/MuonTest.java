package org.palpate.diffusion.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.diffusion.engine.NetworkThreads;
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
    try (NetworkThreads threads = new NetworkThreads()) {
      List<WeightSpec> layout =
          List.of(
              new WeightSpec("bias", List.of(3L)),
              new WeightSpec("weight", List.of((long) rows, (long) columns)));
      new Muon(layout, threads).steer(gradient, direction);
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

  @Test
  void matricesOfOneShapeMoveAsEachWouldAlone() {
    int count = 5;
    int size = 16 * 32;
    WeightSpec spec = new WeightSpec("weight", List.of(16L, 32L));
    float[] gradient = new float[count * size];
    RandomGenerator random = new SplittableRandom(2);
    IntStream.range(0, gradient.length)
        .forEach(
            i -> gradient[i] = (float) (Math.scalb(1e-3, 3 * (i / size)) * random.nextGaussian()));
    float[] together = new float[gradient.length];
    try (NetworkThreads threads = new NetworkThreads()) {
      new Muon(Collections.nCopies(count, spec), threads).steer(gradient, together);
      for (int at = 0; at < gradient.length; at += size) {
        float[] alone = new float[size];
        new Muon(List.of(spec), threads).steer(Arrays.copyOfRange(gradient, at, at + size), alone);
        assertThat(Arrays.copyOfRange(together, at, at + size))
            .containsExactly(alone, within(1e-4f));
      }
    }
  }

  private static RealMatrix matrix(float[] values, int rows, int columns) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows, columns);
    IntStream.range(0, rows * columns)
        .forEach(i -> matrix.setEntry(i / columns, i % columns, values[3 + i]));
    return matrix;
  }
}
