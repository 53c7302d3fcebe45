package org.palpate.study.exact;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.Text;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.posterior.Residual;

/**
 * A test of the study itself: whether the best draw misses a scan by more than the noise allows. It
 * sets the scan beside simulated scans of that draw, so it works for any noise with a likelihood.
 *
 * @param residual the scan minus the draw's measurement
 * @param rms the residual's root mean square
 * @param noiseRms the same for the simulated scans, on average
 * @param tooLarge the scan's likelihood is far below theirs
 * @param patterned the residual's local averages are far larger than theirs
 */
record Misfit(Field residual, double rms, double noiseRms, boolean tooLarge, boolean patterned) {
  private static final int SIMULATED_SCANS = 300;
  private static final int BLOCKS_ALONG_A_SIDE = 7;
  private static final int FEWEST_VALUES_FOR_A_PATTERN = 32;

  // See limit(). About one scan in 10,000 from a right study exceeds it, or fewer.
  private static final double MARGIN = 7.5;

  static Misfit of(Observation observation, Field clean, long seed) {
    Scanner scanner = observation.scanner().withoutHiding();
    Field scan = observation.scan();
    Field expected = scanner.beforeNoise(clean);
    double[] surprises = new double[SIMULATED_SCANS];
    double[] patterns = new double[SIMULATED_SCANS];
    double noise = 0;
    for (int k = 0; k < SIMULATED_SCANS; k++) {
      Field whole = scanner.scan(clean, Seeds.random(seed, "misfit", k));
      Field simulated =
          Field.generate(scan.spec(), i -> Double.isNaN(scan.get(i)) ? Double.NaN : whole.get(i));
      double[] missed = Residual.difference(simulated, expected);
      surprises[k] = -scanner.logLikelihood(simulated, clean);
      patterns[k] = pattern(missed, scan.spec());
      noise += Residual.rootMeanSquare(missed) / SIMULATED_SCANS;
    }
    double[] missed = Residual.difference(scan, expected);
    return new Misfit(
        Field.of(scan.spec().withKind(FieldSpec.Kind.LINEAR), missed),
        Residual.rootMeanSquare(missed),
        noise,
        -scanner.logLikelihood(scan, clean) > limit(surprises),
        scan.size() >= FEWEST_VALUES_FOR_A_PATTERN
            && pattern(missed, scan.spec()) > limit(patterns));
  }

  boolean isExplained() {
    return !tooLarge && !patterned;
  }

  /** The figures in a sentence. */
  String describe() {
    String unit = (" " + residual.spec().unit()).stripTrailing();
    return "The best draw misses the scan by %s%s (root mean square), where noise alone gives %s%s.%s"
        .formatted(
            Text.number(rms),
            unit,
            Text.number(noiseRms),
            unit,
            patterned ? " The residual has a pattern that noise does not have." : "");
  }

  /** Extends the simulated values' top fifth as an exponential tail, which is on the safe side. */
  private static double limit(double[] simulated) {
    double high = StatUtils.percentile(simulated, 80);
    return high
        + MARGIN
            * Arrays.stream(simulated)
                .filter(v -> v >= high)
                .map(v -> v - high)
                .average()
                .orElse(0);
  }

  /** The share of the residual's sum of squares that its averages over blocks hold. */
  private static double pattern(double[] residual, FieldSpec spec) {
    boolean image = spec.grid() != null;
    int rows = image ? spec.rows() : 1;
    int columns = image ? spec.columns() : spec.size();
    int side = BLOCKS_ALONG_A_SIDE;
    double[] sums = new double[residual.length / (rows * columns) * side * side];
    int[] counts = new int[sums.length];
    double squares = 0;
    for (int i = 0; i < residual.length; i++) {
      if (!Double.isNaN(residual[i])) {
        int channel = i / (rows * columns);
        int block =
            (channel * side + i / columns % rows * side / rows) * side
                + i % columns * side / columns;
        sums[block] += residual[i];
        counts[block]++;
        squares += residual[i] * residual[i];
      }
    }
    double inBlocks = 0;
    for (int block = 0; block < sums.length; block++) {
      inBlocks += sums[block] * sums[block] / Math.max(1, counts[block]);
    }
    // Where each block is one pixel the share is 1, and rounding must not decide.
    return squares == 0 ? 0 : Math.min(0.999, inBlocks / squares);
  }
}
