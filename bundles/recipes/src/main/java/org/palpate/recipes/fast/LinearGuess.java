package org.palpate.recipes.fast;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Tensors;

/**
 * The least-squares line from y to x, and the scatter about it. A vector's network starts from this
 * Gaussian and learns only what it misses, so a nearly linear problem is solved before any
 * overfitting.
 *
 * @param slopes for each value of y and then for the constant, its part in each entry of x
 * @param widths each entry's residual standard deviation
 */
record LinearGuess(List<Float> slopes, List<Float> widths) {
  private static final int MOST_VALUES = 512;
  private static final int MOST_PAIRS = 10_000;
  private static final int PAIRS_A_SLOPE = 10;
  private static final double RIDGE = 1e-4;
  private static final double LEAST_WIDTH = 1e-3;

  /** The line that a model stores. */
  LinearGuess(Constants constants) {
    this(constants.vector("guess-slopes"), constants.vector("guess-widths"));
  }

  /** Fits the line, or only its constant where y is long or the pairs are few. */
  static Constants fit(Pairs pairs) {
    int count = Math.min(MOST_PAIRS, pairs.count());
    int size = pairs.scan(0, 0).length;
    int used = size <= MOST_VALUES && count >= PAIRS_A_SLOPE * size ? size : 0;
    RealMatrix x = rows(count, pairs::field);
    RealMatrix y =
        rows(
            count,
            i -> {
              float[] row = Arrays.copyOf(used == 0 ? new float[0] : pairs.scan(i, 0), used + 1);
              row[used] = 1;
              return row;
            });
    RealMatrix normal =
        y.transpose()
            .multiply(y)
            .add(MatrixUtils.createRealIdentityMatrix(used + 1).scalarMultiply(RIDGE * count));
    RealMatrix slopes = new LUDecomposition(normal).getSolver().solve(y.transpose().multiply(x));
    RealMatrix missed = x.subtract(y.multiply(slopes));
    return Constants.NONE
        .with(
            "guess-slopes",
            Stream.of(slopes.getData())
                .flatMapToDouble(Arrays::stream)
                .mapToObj(v -> (float) v)
                .toList())
        .with(
            "guess-widths",
            IntStream.range(0, x.getColumnDimension())
                .mapToObj(
                    k ->
                        (float)
                            Math.max(
                                LEAST_WIDTH,
                                missed.getColumnVector(k).getNorm()
                                    / Math.sqrt(Math.max(1, count - used - 1))))
                .toList());
  }

  /** The line's x for each scan. */
  NDArray mean(BoundNetwork network, NDArray scans) {
    NDArray all =
        network.tensor(unboxed(slopes), new Shape(slopes.size() / widths.size(), widths.size()));
    if (all.size(0) == 1) {
      return all.reshape(1, -1, 1, 1);
    }
    NDArray flat = scans.reshape(scans.size(0), -1);
    return flat.concat(Tensors.scalar(flat, 1).broadcast(flat.size(0), 1), 1)
        .matMul(all)
        .reshape(flat.size(0), -1, 1, 1);
  }

  NDArray width(BoundNetwork network) {
    return entries(network, widths);
  }

  /** One value for each entry of x, as a tensor. */
  static NDArray entries(BoundNetwork network, List<Float> values) {
    return network.tensor(unboxed(values), new Shape(1, values.size(), 1, 1));
  }

  private static float[] unboxed(List<Float> values) {
    float[] array = new float[values.size()];
    for (int i = 0; i < array.length; i++) {
      array[i] = values.get(i);
    }
    return array;
  }

  private static RealMatrix rows(int count, IntFunction<float[]> row) {
    return new BlockRealMatrix(
        IntStream.range(0, count)
            .parallel()
            .mapToObj(row)
            .map(values -> IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray())
            .toArray(double[][]::new));
  }
}
