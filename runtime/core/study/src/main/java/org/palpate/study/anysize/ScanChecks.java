package org.palpate.study.anysize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.palpate.api.Field;
import org.palpate.api.InputException;
import org.palpate.api.Medians;
import org.palpate.study.Text;

/** Tells from a scan's strain alone whether a loaded elastic body could have given it. */
final class ScanChecks {
  private static final int FEWEST_CELLS = 64;
  private static final double LEAST_MEASURED = 0.3;
  // Files hold about seven digits, so less strain than this is their rounding.
  private static final double ROUNDING = 1e-6;
  private static final double LEAST_EVENNESS = 0.55;
  // A little more than the noisiest scans of the ready-made models showed in training.
  private static final double MOST_NOISE = 1.3;
  private static final double WILD = 4;
  private static final double MOST_WILD = 0.25;
  // The logarithmic strain of 20 % of compression, with an incompressible body's bulge.
  private static final double LARGEST_STRAIN = 0.33;
  private static final double IMPOSSIBLE_STRAIN = 0.6;

  private ScanChecks() {}

  /** False where the strain is so large that the displacement cannot be in the grid's unit. */
  static boolean couldBeToScale(Field scan) {
    return !(Strain.of(scan, true).size() > IMPOSSIBLE_STRAIN);
  }

  /** Refuses a scan that says nothing of stiffness, and gives the reasons to doubt any other. */
  static List<String> warnings(Field scan, Strain strain, boolean toScale) {
    long cells = Arrays.stream(strain.components[0]).filter(value -> !Double.isNaN(value)).count();
    if (cells < FEWEST_CELLS) {
      throw new InputException(
          "only %d of its cells have measured neighbours, and a strain needs at least %d"
              .formatted(cells, FEWEST_CELLS));
    }
    double reach = Medians.of(Arrays.stream(scan.values()).map(Math::abs).toArray());
    // Under bending the usual strain is 0, but each cell's is not.
    double local = Medians.of(Strain.sizes(strain.smoothed(1.5, Double.POSITIVE_INFINITY)));
    double stretch = Math.max(strain.size(), local) * strain.grid.rowSpacing();
    if (!(stretch * strain.grid.rows() > ROUNDING * reach)) {
      throw new InputException(
          "it shows no strain: most of it has not moved, or has moved as a rigid body. Give a frame under load");
    }
    List<String> warnings = new ArrayList<>();
    if (cells < LEAST_MEASURED * strain.grid.pixels()) {
      warnings.add(
          "Only %d %% of the scan's rectangle has a strain, which is less than in training. Cut it to the measured part with --crop."
              .formatted(100 * cells / strain.grid.pixels()));
    }
    double[] kinks = kinks(scan, stretch);
    double noise = Medians.of(kinks);
    double wild =
        Arrays.stream(kinks).filter(kink -> kink > WILD).count()
            / (double) Arrays.stream(kinks).filter(kink -> !Double.isNaN(kink)).count();
    if (noise > MOST_NOISE || wild > MOST_WILD) {
      warnings.add(
          "Neighbouring points differ by far more than the load explains, so the scan holds little but noise. The specimen may be unloaded, the tracking may have failed, or the points may be in the wrong order. Do not use this answer.");
    } else if (strain.size() < LEAST_EVENNESS * local) {
      warnings.add(
          "The strain has no prevailing direction and sign. The specimen may be unloaded or bent, or the image may be transposed. The model knows only loads that strain the whole scan one way, so do not use this answer.");
    } else if (toScale && strain.size() > LARGEST_STRAIN) {
      warnings.add(
          "The usual strain is %s %%, and the model knows loads of up to 20 %%. Check the units, or take an earlier frame."
              .formatted(Text.number(100 * strain.size())));
    }
    return warnings;
  }

  /** How far each point lies off the line between its neighbours, in one cell's usual stretch. */
  private static double[] kinks(Field scan, double stretch) {
    int rows = scan.spec().rows();
    int columns = scan.spec().columns();
    double[] kinks = new double[(rows - 2) * (columns - 2)];
    for (int i = 0; i < kinks.length; i++) {
      int row = 1 + i / (columns - 2);
      int column = 1 + i % (columns - 2);
      for (int c = 0; c < scan.spec().channels().size(); c++) {
        double here = scan.get(c, row, column);
        double down = (scan.get(c, row - 1, column) + scan.get(c, row + 1, column)) / 2 - here;
        double across = (scan.get(c, row, column - 1) + scan.get(c, row, column + 1)) / 2 - here;
        kinks[i] = Math.max(kinks[i], Math.max(Math.abs(down), Math.abs(across)) / stretch);
      }
    }
    return kinks;
  }
}
