package org.palpate.spheroid;

import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** What the scanner records of a block's motion, at the field's pixels. */
record Readout(Block block, Measure measure, double phasePerLength) {
  enum Measure {
    VERTICAL,
    BOTH,
    PHASE
  }

  static final Setting<Measure> MEASURE =
      Setting.choice(
              "measure",
              "The upward displacement, both components, or the wrapped optical phase",
              Measure.class)
          .orElse(Measure.VERTICAL);
  static final Setting<Double> WAVELENGTH =
      Setting.number("wavelength", "For the phase: the light's wavelength in vacuum")
          .unit("length-unit")
          .above(0)
          .optional();
  static final Setting<Double> REFRACTIVE_INDEX =
      Setting.number("refractive-index", "For the phase: the block's refractive index")
          .above(0)
          .orElse(1.4);

  private static final double TURN = 2 * Math.PI;

  static Readout of(Settings settings, Block block) {
    Measure measure = settings.get(MEASURE);
    // The light goes there and back, so a displacement counts twice.
    double phasePerLength =
        measure == Measure.PHASE
            ? 2 * TURN * settings.get(REFRACTIVE_INDEX) / settings.get(WAVELENGTH)
            : 0;
    return new Readout(block, measure, phasePerLength);
  }

  /** The scan of the window, with this many more pixels on each side. */
  Field scan(Motion motion, int moreRows, int moreColumns) {
    Grid window = block.window();
    Grid grid =
        new Grid(
            window.rows() + 2 * moreRows,
            window.columns() + 2 * moreColumns,
            window.width() + 2 * moreColumns * window.columnSpacing(),
            window.height() + 2 * moreRows * window.rowSpacing(),
            window.unit(),
            window.at());
    double[] depths = positions(block.down(), moreRows);
    double[] distances = positions(block.across(), moreColumns);
    double[] up = motion.at(Motion.VERTICAL, depths, distances);
    return switch (measure) {
      case VERTICAL -> Field.of(FieldSpec.image(grid, grid.unit(), "vertical displacement"), up);
      case BOTH -> {
        double[] right = motion.at(Motion.HORIZONTAL, depths, distances);
        yield Field.generate(
            FieldSpec.image(grid, grid.unit(), "horizontal displacement", "vertical displacement"),
            i -> i < right.length ? right[i] : up[i - right.length]);
      }
      case PHASE ->
          Field.generate(
              FieldSpec.image(grid, "rad", "phase").withKind(FieldSpec.Kind.PHASE),
              i -> wrap(phasePerLength * up[i]));
    };
  }

  private static double[] positions(Span span, int more) {
    return IntStream.range(-more, span.pixels() + more).mapToDouble(span::position).toArray();
  }

  /** The same angle in (−π, π]. */
  private static double wrap(double angle) {
    return angle - TURN * Math.ceil(angle / TURN - 0.5);
  }
}
