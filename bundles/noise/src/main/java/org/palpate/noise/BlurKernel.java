package org.palpate.noise;

import java.util.Arrays;
import org.palpate.api.Grid;

/** A Gaussian along one axis, cut off at four standard deviations and mirrored at the ends. */
final class BlurKernel {
  private static final int CUTOFF = 4;

  // Point i becomes the sum of weights[i][k] times point first[i] + k.
  private final int[] first;
  private final double[][] weights;

  /** A kernel whose standard deviation is {@code sigma} points. */
  BlurKernel(int points, double sigma, Grid.Site at) {
    // The mirror stands on the outer node, or half a cell beyond the outer centre.
    int gap = at == Grid.Site.NODES ? 0 : 1;
    int period = Math.max(1, 2 * (points - 1 + gap));
    // A wider kernel would give the same result: the mean of the line.
    double width = Math.min(sigma, 2.0 * period);
    int reach = (int) (CUTOFF * width + 0.5);
    double[] folded = new double[Math.min(2 * reach + 1, period)];
    double total = 0;
    for (int lag = -reach; lag <= reach; lag++) {
      double weight = lag == 0 ? 1 : StrictMath.exp(-0.5 * (lag / width) * (lag / width));
      folded[(lag + reach) % period] += weight;
      total += weight;
    }
    first = new int[points];
    weights = new double[points][];
    for (int i = 0; i < points; i++) {
      first[i] = Math.max(0, i - reach);
      weights[i] = new double[Math.min(points - 1, i + reach) - first[i] + 1];
      for (int k = 0; k < folded.length; k++) {
        int place = Math.floorMod(i - reach + k, period);
        weights[i][(place < points ? place : period - gap - place) - first[i]] += folded[k] / total;
      }
    }
  }

  /** Writes one point of many lines at once: {@code lines[i]} holds point i of each. */
  void blur(float[][] lines, int point, float[] sum) {
    Arrays.fill(sum, 0);
    double[] w = weights[point];
    int k = 0;
    for (; k + 4 <= w.length; k += 4) {
      addFour(sum, w, k, lines, first[point] + k);
    }
    for (; k < w.length; k++) {
      addOne(sum, (float) w[k], lines[first[point] + k]);
    }
  }

  // Four terms for each load and store of the sum, in a loop that the compiler vectorizes.
  private static void addFour(float[] sum, double[] w, int k, float[][] lines, int from) {
    float wa = (float) w[k];
    float wb = (float) w[k + 1];
    float wc = (float) w[k + 2];
    float wd = (float) w[k + 3];
    float[] a = lines[from];
    float[] b = lines[from + 1];
    float[] c = lines[from + 2];
    float[] d = lines[from + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }

  private static void addOne(float[] sum, float weight, float[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * term[i];
    }
  }
}
