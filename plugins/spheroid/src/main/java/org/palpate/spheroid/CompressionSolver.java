package org.palpate.spheroid;

import java.util.IntSummaryStatistics;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.fem.GridCholesky;
import org.palpate.fem.Mesh;

/**
 * Solves each specimen on a mesh of its own, which is fine only where the modulus differs from the
 * surround. Only displacements are prescribed, so Young's modulus serves as the shear modulus.
 */
final class CompressionSolver implements ForwardModel.Solver {
  static final Setting<Double> POISSON =
      Setting.number("poisson", "Poisson's ratio").above(-1).atMost(0.499999).orElse(0.49);
  static final Setting<Double> GROWTH =
      Setting.number("growth", "The largest ratio of neighbouring cells' sizes in the surround")
          .atLeast(1)
          .atMost(2)
          .orElse(1.15);

  private static final double MOST_PIXELS_ACROSS = 1e6;

  private final Block block;
  private final Plates plates;
  private final Readout readout;
  private final Windows windows;
  private final StretchedCell cell;
  private final Systems systems;
  private final double growth;
  private final double solvesThatFit;

  CompressionSolver(Settings settings, FieldSpec x) {
    block = Block.of(settings, x);
    plates = Plates.of(settings);
    readout = Readout.of(settings, block);
    windows = Windows.of(settings, block);
    cell = new StretchedCell(settings.get(POISSON));
    systems = new Systems(plates);
    growth = settings.get(GROWTH);
    Mesh largest = new Mesh(whole(block.down(), Block.HEIGHT), whole(block.across(), Block.WIDTH));
    solvesThatFit = 0.55 * (double) Runtime.getRuntime().maxMemory() / Systems.bytes(largest);
    if (solvesThatFit < 1) {
      throw new InputException(
          "a mesh of %d × %d cells needs more memory: use fewer pixels, a larger growth or a larger Java heap"
              .formatted(largest.rows(), largest.columns()));
    }
  }

  @Override
  public Field solve(Draw draw) {
    return readout.scan(motion(draw), 0, 0);
  }

  @Override
  public Field solveWithMargin(Draw draw) {
    return readout.scan(motion(draw), windows.rowShift(), windows.columnShift());
  }

  @Override
  public int parallelism() {
    return (int) Math.min(Runtime.getRuntime().availableProcessors(), solvesThatFit);
  }

  @Override
  public void close() {
    systems.clear();
  }

  private int whole(Span span, Setting<Double> size) {
    if (span.length() / span.spacing() > MOST_PIXELS_ACROSS) {
      throw size.invalid("is over a million pixels: is it in the prior's length-unit?");
    }
    return new GradedAxis(span, 0, span.pixels() - 1, growth).cells();
  }

  private Motion motion(Draw draw) {
    Field field = draw.field();
    requireModuli(field);
    double surround = block.surround(field);
    IntSummaryStatistics rows = new IntSummaryStatistics();
    IntSummaryStatistics columns = new IntSummaryStatistics();
    for (int i = 0; i < field.size(); i++) {
      if (field.get(i) != surround) {
        rows.accept(i / block.window().columns());
        columns.accept(i % block.window().columns());
      }
    }
    GradedAxis down = axis(block.down(), rows);
    GradedAxis across = axis(block.across(), columns);
    Mesh mesh = new Mesh(down.cells(), across.cells());
    double[] prescribed = plates.displacements(mesh, draw);
    GridCholesky system = systems.take(mesh);
    try {
      system.factor(
          (row, column, matrix) ->
              cell.stiffness(
                  modulus(field, surround, down.pixel(row), across.pixel(column)),
                  down.size(row) / across.size(column),
                  matrix));
      return new Motion(down, across, system.solve(new double[prescribed.length], prescribed));
    } catch (ArithmeticException singular) {
      throw new SolveException("the moduli are too extreme to solve for: " + singular.getMessage());
    } finally {
      systems.giveBack(mesh, system);
    }
  }

  private GradedAxis axis(Span span, IntSummaryStatistics differing) {
    return differing.getCount() == 0
        ? new GradedAxis(span, span.pixels() / 2, span.pixels() / 2, growth)
        : new GradedAxis(span, differing.getMin(), differing.getMax(), growth);
  }

  /** A cell's modulus: its pixel's, or the mean of its corners' where pixels are nodes. */
  private double modulus(Field field, double surround, int row, int column) {
    if (block.window().at() == Grid.Site.CELLS) {
      return block.modulus(field, surround, row, column);
    }
    double sum = 0;
    for (int corner = 0; corner < Mesh.CORNERS; corner++) {
      sum += block.modulus(field, surround, row + corner / 2, column + corner % 2);
    }
    return sum / Mesh.CORNERS;
  }

  private void requireModuli(Field field) {
    Grid grid = block.window();
    if (field.size() != grid.pixels() || field.spec().rows() != grid.rows()) {
      throw new SolveException(
          "the field has the shape %s, but the window has %d × %d pixels"
              .formatted(NumericArray.describe(field.spec().shape()), grid.rows(), grid.columns()));
    }
    for (int i = 0; i < field.size(); i++) {
      if (!(field.get(i) > 0 && Double.isFinite(field.get(i)))) {
        throw new SolveException(
            "the modulus at row %d, column %d is %s, but a modulus is finite and above 0"
                .formatted(i / grid.columns(), i % grid.columns(), field.get(i)));
      }
    }
  }
}
