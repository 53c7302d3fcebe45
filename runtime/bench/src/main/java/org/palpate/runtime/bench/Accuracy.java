package org.palpate.runtime.bench;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.palpate.api.NumericArray;
import org.palpate.formats.Formats;

/**
 * The paper's measure: the RMSE over pixels, as a share of the field's range, averaged over
 * phantoms. Spread is √(Σ std² / Σ exact std²), where 1 is right and less is overconfident.
 */
record Accuracy(double mean, double std, double spread) {
  static Accuracy of(
      List<Path> results, List<NumericArray> means, List<NumericArray> stds, double range) {
    double mean = 0;
    double std = 0;
    double spread = 0;
    for (int i = 0; i < results.size(); i++) {
      double[] found = read(results.get(i), "std.npy").values();
      double[] exact = stds.get(i).values();
      double[] zero = new double[exact.length];
      mean += rmse(read(results.get(i), "mean.npy").values(), means.get(i).values()) / range;
      std += rmse(found, exact) / range;
      spread += rmse(found, zero) / rmse(exact, zero);
    }
    return new Accuracy(mean / results.size(), std / results.size(), spread / results.size());
  }

  static NumericArray read(Path result, String file) {
    return new Formats().read(result.resolve(file), null);
  }

  List<Figure> figures(String suffix, double meanTarget, double stdTarget) {
    return List.of(
        Figure.of("RMSE of the mean" + suffix, mean, "").atMost(meanTarget),
        Figure.of("RMSE of the std" + suffix, std, "").atMost(stdTarget));
  }

  static double rmse(double[] a, double[] b) {
    return MathArrays.distance(a, b) / Math.sqrt(a.length);
  }
}
