package org.palpate.diffusion.training;

import static org.palpate.diffusion.engine.Torch.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.palpate.diffusion.engine.Lanes;
import org.palpate.diffusion.engine.Torch;
import org.palpate.diffusion.engine.WeightSpec;

/**
 * Muon (Jordan et al. 2024): a weight matrix moves along its momentum, with all singular values set
 * to about one. The step is scaled to about the size of Adam's, so one learning rate serves both.
 */
final class Muon {
  private static final int SMALLEST_SIDE = 16;
  private static final int ITERATIONS = 3;
  private static final double TYPICAL_STEP = 0.35;

  private record Matrix(int offset, int rows, int columns) {
    long cost() {
      return (long) Math.min(rows, columns) * rows * columns;
    }
  }

  private final Lanes lanes;
  private final List<Matrix> matrices = new ArrayList<>();

  Muon(List<WeightSpec> layout, Lanes lanes) {
    this.lanes = lanes;
    int offset = 0;
    for (WeightSpec spec : layout) {
      int size = (int) new Shape(spec.shape()).size();
      int rows = spec.shape().isEmpty() ? 1 : spec.shape().get(0).intValue();
      if (spec.name().endsWith("weight") && Math.min(rows, size / rows) >= SMALLEST_SIDE) {
        matrices.add(new Matrix(offset, rows, size / rows));
      }
      offset += size;
    }
    matrices.sort(Comparator.comparingLong(Matrix::cost));
  }

  /** Replaces the matrices' part of {@code direction}, from the momentum. */
  void steer(float[] momentum, float[] direction) {
    lanes.run(
        lanes.count(),
        (lane, k) -> {
          for (int m = k; m < matrices.size(); m += lanes.count()) {
            Matrix matrix = matrices.get(m);
            float[] values =
                Arrays.copyOfRange(
                    momentum, matrix.offset, matrix.offset + matrix.rows * matrix.columns);
            NDArray g = lane.tensor("matrix", values, new Shape(matrix.rows, matrix.columns));
            NDArray o =
                matrix.rows > matrix.columns
                    ? orthogonal(g.transpose()).transpose()
                    : orthogonal(g);
            double size = TYPICAL_STEP * Math.sqrt(Math.max(matrix.rows, matrix.columns));
            Torch.copy(o.mul(scalar(o, size)), values);
            System.arraycopy(values, 0, direction, matrix.offset, values.length);
          }
          return true;
        });
  }

  /** The quintic Newton–Schulz iteration, for a matrix that is at least as wide as tall. */
  private static NDArray orthogonal(NDArray g) {
    NDArray x = g.div(g.norm().add(scalar(g, 1e-12)));
    for (int i = 0; i < ITERATIONS; i++) {
      NDArray a = x.matMul(x.transpose());
      NDArray b = a.mul(scalar(g, -4.7750)).add(a.matMul(a).mul(scalar(g, 2.0315)));
      x = x.mul(scalar(g, 3.4445)).add(b.matMul(x));
    }
    return x;
  }
}
