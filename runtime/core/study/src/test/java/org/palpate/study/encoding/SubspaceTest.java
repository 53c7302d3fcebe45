package org.palpate.study.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.palpate.study.store.Floats;

class SubspaceTest {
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
    float[][] axes =
        Subspace.of(Stream.of(rows).map(Floats::of).toArray(float[][]::new), 9, random);
    for (int k = 0; k < 6; k++) {
      assertThat(Math.abs(Subspace.combine(Floats.of(exact.getColumn(k)), axes)[k]))
          .isCloseTo(1f, within(1e-3f));
    }
  }
}
