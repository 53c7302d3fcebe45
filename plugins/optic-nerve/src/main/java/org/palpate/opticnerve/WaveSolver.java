package org.palpate.opticnerve;

import java.lang.System.Logger.Level;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.fem.ComplexGridCholesky;
import org.palpate.fem.GridCholesky;
import org.palpate.fem.Mesh;

/** Solves one specimen after another on the same mesh under the same excitation. */
final class WaveSolver implements ForwardModel.Solver {
  /** With this many elements a wavelength, the wavenumber is off by about 1.5 %. */
  private static final int FEWEST_ELEMENTS = 4;

  private final Grid grid;
  private final Medium medium;
  private final Domain domain;
  private final Drive drive;
  private final double shortestWave;
  private final int parallelism;
  private final AtomicBoolean warned = new AtomicBoolean();
  private final Deque<ComplexGridCholesky> idle = new ConcurrentLinkedDeque<>();

  WaveSolver(Settings settings, FieldSpec x) {
    grid = x.requireGrid();
    if (x.channels().size() != 1) {
      throw new InputException(
          "helmholtz needs one channel, the shear modulus, but the field has " + x.channels());
    }
    if (grid.at() == Grid.Site.NODES && Math.min(grid.rows(), grid.columns()) < 2) {
      throw new InputException(
          "helmholtz needs at least 2 × 2 nodes, but the field has "
              + NumericArray.describe(x.shape()));
    }
    medium = Medium.of(settings, x);
    domain = Domain.of(settings, grid);
    parallelism = solvesThatFit(domain.mesh());
    drive = new Drive(settings, domain.mesh());
    double spacing = Math.max(grid.rowSpacing(), grid.columnSpacing());
    shortestWave = FEWEST_ELEMENTS * spacing / settings.get(Domain.REFINE);
  }

  @Override
  public Field solve(Draw draw) {
    requireModuli(draw.field());
    warnIfUnresolved(draw.field());
    double[] moduli = domain.moduli(draw.field());
    ComplexGridCholesky spare = idle.poll();
    ComplexGridCholesky system = spare == null ? drive.system() : spare;
    try {
      system.factor(cells(moduli, 1, medium.inertia()), cells(moduli, medium.loss(), 0));
      Field scan = domain.measure(drive.solve(system));
      if (!Arrays.stream(scan.values()).allMatch(Double::isFinite)) {
        throw new SolveException("the wave overflows: check the moduli and the displacements");
      }
      return scan;
    } catch (ArithmeticException singular) {
      throw new SolveException(
          "part of the specimen resonates, or its moduli are too extreme: add some damping");
    } finally {
      idle.push(system);
    }
  }

  @Override
  public int parallelism() {
    return parallelism;
  }

  @Override
  public void close() {
    idle.clear();
  }

  private GridCholesky.Cells cells(double[] moduli, double scale, double inertia) {
    Axis down = domain.down();
    Axis across = domain.across();
    int columns = across.elements();
    return (row, column, matrix) ->
        WaveCell.matrix(
            across.size(column),
            down.size(row),
            scale * moduli[row * columns + column],
            inertia,
            matrix);
  }

  private static int solvesThatFit(Mesh mesh) {
    double nodes = (mesh.rows() + 1.0) * (mesh.columns() + 1.0);
    double bytes = nodes * 260 * Math.log(4.0 + Math.min(mesh.rows(), mesh.columns()));
    double fit = 0.75 * (double) Runtime.getRuntime().maxMemory() / bytes;
    if (fit < 1) {
      throw new InputException(
          ("helmholtz needs more memory for %s × %s elements: use fewer pixels, a lower refine or"
                  + " less padding, or give Java a larger heap")
              .formatted(mesh.rows(), mesh.columns()));
    }
    return (int) Math.min(Runtime.getRuntime().availableProcessors(), fit);
  }

  private void requireModuli(Field field) {
    if (field.size() != grid.pixels() || field.spec().columns() != grid.columns()) {
      throw new SolveException(
          "helmholtz was set up for %s × %s pixels, but this field has %s"
              .formatted(grid.rows(), grid.columns(), NumericArray.describe(field.spec().shape())));
    }
    for (int pixel = 0; pixel < field.size(); pixel++) {
      double modulus = field.get(pixel);
      if (modulus <= 0 || !Double.isFinite(modulus)) {
        throw new SolveException(
            "the shear modulus must be finite and above 0, but is %s at row %s, column %s"
                .formatted(modulus, pixel / grid.columns(), pixel % grid.columns()));
      }
    }
  }

  /** Half of a specimen, so that a soft speck or a rare soft tissue raises no alarm. */
  private void warnIfUnresolved(Field field) {
    long unresolved =
        Arrays.stream(field.values()).filter(mu -> medium.wavelength(mu) < shortestWave).count();
    if (2 * unresolved > field.size() && !warned.getAndSet(true)) {
      System.getLogger(WaveSolver.class.getName())
          .log(
              Level.WARNING,
              ("in most of a specimen a wavelength spans fewer than %s elements, so the wave is"
                      + " inaccurate: check the units and the frequency, or raise refine")
                  .formatted(FEWEST_ELEMENTS));
    }
  }
}
