package org.palpate.diagnostics;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Principal-component analysis of long vectors, by orthogonal iteration and a Ritz step. The
 * vectors are not centred first.
 */
public final class PrincipalAxes {
  private static final int ITERATIONS = 2;

  private PrincipalAxes() {}

  /**
   * The unit directions in which the rows vary most. Element [i][k] is entry i of axis k, and the
   * strongest axis comes first. There can be at most as many axes as rows.
   */
  public static float[][] of(float[][] rows, int count, RandomGenerator random) {
    // Each axis is a weighted sum of the rows, and the iteration works on those weights.
    RealMatrix weights = MatrixUtils.createRealMatrix(rows.length, count);
    for (int i = 0; i < rows.length; i++) {
      weights.setRow(
          i, IntStream.range(0, count).mapToDouble(k -> random.nextGaussian()).toArray());
    }
    for (int i = 0; i < ITERATIONS; i++) {
      double[][] columns = scores(rows, sums(rows, weights)).transpose().getData();
      weights = MatrixUtils.createRealMatrix(orthonormalize(columns, random)).transpose();
    }
    RealMatrix gram = weights.transpose().multiply(scores(rows, sums(rows, weights)));
    RealMatrix rotation = new SingularValueDecomposition(gram.add(gram.transpose())).getV();
    float[][] axes = sums(rows, weights.multiply(rotation));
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

  /** A vector's coordinates along the axes, in loops that the compiler turns into SIMD. */
  public static float[] project(float[] vector, float[][] axes) {
    float[] sum = new float[axes[0].length];
    int i = 0;
    for (; i + 1 < axes.length; i += 2) {
      float[] first = axes[i];
      float[] second = axes[i + 1];
      float a = vector[i];
      float b = vector[i + 1];
      for (int k = 0; k < sum.length; k++) {
        sum[k] += a * first[k] + b * second[k];
      }
    }
    for (int k = 0; i < axes.length && k < sum.length; k++) {
      sum[k] += vector[i] * axes[i][k];
    }
    return sum;
  }

  /** Gram–Schmidt, in place. A vector that depends on the earlier ones becomes a random one. */
  public static double[][] orthonormalize(double[][] vectors, RandomGenerator random) {
    if (vectors.length > vectors[0].length) {
      throw new IllegalArgumentException("there are more axes than dimensions");
    }
    for (int k = 0; k < vectors.length; k++) {
      while (!makeOrthonormal(vectors, k)) {
        Arrays.setAll(vectors[k], i -> random.nextGaussian());
      }
    }
    return vectors;
  }

  /** The dot product. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Adds a multiple of a vector to {@code sum}. */
  public static void addMultiple(double[] sum, double factor, double[] vector) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }

  /** Rows in single precision. */
  public static float[][] rounded(double[][] rows) {
    float[][] rounded = new float[rows.length][rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < rows[i].length; k++) {
        rounded[i][k] = (float) rows[i][k];
      }
    }
    return rounded;
  }

  private static boolean makeOrthonormal(double[][] vectors, int k) {
    double[] vector = vectors[k];
    double before = Math.sqrt(dot(vector, vector));
    // The second pass removes what rounding left of the first.
    for (int earlier = 0; earlier < 2 * k; earlier++) {
      addMultiple(vector, -dot(vector, vectors[earlier % k]), vectors[earlier % k]);
    }
    double length = Math.sqrt(dot(vector, vector));
    Arrays.setAll(vector, i -> vector[i] / length);
    return length > 1e-12 * before;
  }

  private static RealMatrix scores(float[][] rows, float[][] axes) {
    return MatrixUtils.createRealMatrix(
        Stream.of(rows)
            .parallel()
            .map(row -> project(row, axes))
            .map(row -> IntStream.range(0, row.length).mapToDouble(k -> row[k]).toArray())
            .toArray(double[][]::new));
  }

  private static float[][] sums(float[][] rows, RealMatrix weights) {
    float[][] factors = rounded(weights.getData());
    return IntStream.range(0, rows[0].length)
        .parallel()
        .mapToObj(
            entry -> {
              float[] column = new float[rows.length];
              for (int i = 0; i < rows.length; i++) {
                column[i] = rows[i][entry];
              }
              return project(column, factors);
            })
        .toArray(float[][]::new);
  }
}
