package org.palpate.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class PrincipalAxesTest {
  @Test
  void theAxesAreThoseOfTheSingularValueDecomposition() {
    RandomGenerator random = new SplittableRandom(1);
    double[][] rows = new double[60][41];
    for (double[] row : rows) {
      Arrays.setAll(row, i -> random.nextGaussian() * Math.pow(0.5, i * 7 % 41));
    }
    RealMatrix exact =
        new org.apache.commons.math3.linear.SingularValueDecomposition(
                MatrixUtils.createRealMatrix(rows))
            .getV();
    float[][] axes = PrincipalAxes.of(PrincipalAxes.rounded(rows), 9, random);
    float[][] expected = PrincipalAxes.rounded(exact.transpose().getData());
    for (int k = 0; k < 6; k++) {
      assertThat(Math.abs(PrincipalAxes.project(expected[k], axes)[k]))
          .isCloseTo(1f, within(1e-3f));
    }
  }
}
