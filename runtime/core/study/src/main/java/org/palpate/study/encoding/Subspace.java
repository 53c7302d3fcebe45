package org.palpate.study.encoding;

import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.palpate.study.store.Floats;

/** The strongest directions of some long vectors, by orthogonal iteration and a Ritz step. */
final class Subspace {
  private static final int ITERATIONS = 2;

  private Subspace() {}

  /**
   * For each entry of the rows, its part in each of so many unit directions, the strongest first.
   */
  static float[][] of(float[][] rows, int count, RandomGenerator random) {
    RealMatrix mixes = MatrixUtils.createRealMatrix(rows.length, count);
    for (int i = 0; i < rows.length; i++) {
      mixes.setRow(i, DoubleStream.generate(random::nextGaussian).limit(count).toArray());
    }
    for (int i = 0; i < ITERATIONS; i++) {
      mixes = orthonormal(scores(rows, mix(rows, mixes)));
    }
    RealMatrix gram = mixes.transpose().multiply(scores(rows, mix(rows, mixes)));
    RealMatrix turn = new SingularValueDecomposition(gram.add(gram.transpose())).getV();
    float[][] axes = mix(rows, mixes.multiply(turn));
    for (int k = 0; k < count; k++) {
      int axis = k;
      double length =
          Math.sqrt(Stream.of(axes).mapToDouble(parts -> (double) parts[axis] * parts[axis]).sum());
      for (float[] parts : axes) {
        parts[k] = length > 0 ? (float) (parts[k] / length) : 0;
      }
    }
    return axes;
  }

  /** Σ weights[i] · rows[i], in loops that the compiler turns into SIMD. */
  static float[] combine(float[] weights, float[][] rows) {
    float[] sum = new float[rows[0].length];
    int i = 0;
    for (; i + 1 < rows.length; i += 2) {
      float[] first = rows[i];
      float[] second = rows[i + 1];
      float a = weights[i];
      float b = weights[i + 1];
      for (int k = 0; k < sum.length; k++) {
        sum[k] += a * first[k] + b * second[k];
      }
    }
    for (int k = 0; i < rows.length && k < sum.length; k++) {
      sum[k] += weights[i] * rows[i][k];
    }
    return sum;
  }

  private static RealMatrix scores(float[][] rows, float[][] axes) {
    return MatrixUtils.createRealMatrix(
        Stream.of(rows)
            .parallel()
            .map(row -> Floats.widened(combine(row, axes)))
            .toArray(double[][]::new));
  }

  private static float[][] mix(float[][] rows, RealMatrix mixes) {
    float[][] parts = Stream.of(mixes.getData()).map(Floats::of).toArray(float[][]::new);
    return IntStream.range(0, rows[0].length)
        .parallel()
        .mapToObj(
            entry -> {
              float[] column = new float[rows.length];
              for (int i = 0; i < rows.length; i++) {
                column[i] = rows[i][entry];
              }
              return combine(column, parts);
            })
        .toArray(float[][]::new);
  }

  /** Gram–Schmidt, twice over; Commons Math's QR would build the whole square Q. */
  private static RealMatrix orthonormal(RealMatrix matrix) {
    RealVector[] columns = new RealVector[matrix.getColumnDimension()];
    RealMatrix result = matrix.copy();
    for (int k = 0; k < columns.length; k++) {
      RealVector column = matrix.getColumnVector(k);
      for (int earlier = 0; earlier < 2 * k; earlier++) {
        column.combineToSelf(1, -column.dotProduct(columns[earlier % k]), columns[earlier % k]);
      }
      columns[k] = column.getNorm() > 0 ? column.unitVector() : column;
      result.setColumnVector(k, columns[k]);
    }
    return result;
  }
}
