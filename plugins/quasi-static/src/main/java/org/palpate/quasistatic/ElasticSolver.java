package org.palpate.quasistatic;

import java.lang.System.Logger.Level;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.Medians;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.fem.GridCholesky;
import org.palpate.fem.Mesh;

/** Solves one specimen after another on the same mesh under the same load. */
final class ElasticSolver implements ForwardModel.Solver {
  private static final int MOST_PIXELS = 1025 * 1025;

  private final Grid grid;
  private final Mesh mesh;
  private final Material material;
  private final Material.Element element;
  private final Boundary boundary;
  private final Readout readout;
  private final Deque<GridCholesky> idle = new ConcurrentLinkedDeque<>();

  ElasticSolver(Settings settings, FieldSpec x) {
    grid = x.requireGrid();
    mesh = mesh(x);
    material = Material.of(settings, grid.columnSpacing(), grid.rowSpacing());
    element = settings.get(Material.ELEMENT);
    boundary = new Boundary(settings, mesh, grid);
    readout = Readout.of(settings, mesh, grid);
    if (solvesThatFit(mesh) < 1) {
      throw new InputException(
          "quasi-static needs more memory for %s pixels: use fewer, or give Java a larger heap"
              .formatted(NumericArray.describe(x.shape())));
    }
    if (boundary.isUnloaded()) {
      System.getLogger(ElasticSolver.class.getName())
          .log(Level.WARNING, "no edge is moved or loaded, so every displacement is zero");
    }
  }

  @Override
  public Field solve(Draw draw) {
    double[] shear = shearModuli(draw.field());
    GridCholesky spare = idle.poll();
    GridCholesky system = spare == null ? boundary.system() : spare;
    try {
      system.factor(cells(shear), background(shear));
      double[] displacements = boundary.solve(system);
      if (!Arrays.stream(displacements).allMatch(Double::isFinite)) {
        throw new SolveException("the displacements overflow: check the moduli and the load");
      }
      return readout.scan(displacements, element);
    } catch (ArithmeticException singular) {
      throw new SolveException("the moduli are too extreme to solve for: " + singular.getMessage());
    } finally {
      idle.push(system);
    }
  }

  @Override
  public int parallelism() {
    return (int) Math.min(Runtime.getRuntime().availableProcessors(), solvesThatFit(mesh));
  }

  @Override
  public void close() {
    idle.clear();
  }

  private static Mesh mesh(FieldSpec x) {
    Grid grid = x.requireGrid();
    String shape = NumericArray.describe(x.shape());
    int fewer = grid.at() == Grid.Site.NODES ? 1 : 0;
    if (x.channels().size() != 1) {
      throw new InputException(
          "quasi-static needs one channel, the modulus, but the field has " + x.channels());
    }
    if (grid.rows() <= fewer || grid.columns() <= fewer) {
      throw new InputException(
          "quasi-static needs at least 2 × 2 nodes, but the field has " + shape);
    }
    if ((long) grid.rows() * grid.columns() > MOST_PIXELS) {
      throw new InputException(
          "quasi-static takes as many pixels as 1025 × 1025 at most, but the field has " + shape);
    }
    return new Mesh(grid.rows() - fewer, grid.columns() - fewer);
  }

  /** The factor of a dissected grid grows as its nodes times the logarithm of its shorter side. */
  private static double solvesThatFit(Mesh mesh) {
    double bytesPerNode = 400 * Math.log(4 + Math.min(mesh.rows(), mesh.columns()));
    return 0.75 * (double) Runtime.getRuntime().maxMemory() / (bytesPerNode * mesh.nodes());
  }

  private GridCholesky.Cells cells(double[] shear) {
    double[] corners = new double[Mesh.CORNERS];
    return (row, column, matrix) -> {
      for (int i = 0; i < Mesh.CORNERS; i++) {
        corners[i] = shear[pixel(row, column, i)];
      }
      material.cell().stiffness(corners, matrix);
    };
  }

  /** The cells that have the median modulus at every corner. */
  private GridCholesky.Background background(double[] shear) {
    double usual = Medians.of(shear);
    return new GridCholesky.Background(
        usual,
        (row, column) -> {
          boolean all = true;
          for (int i = 0; i < Mesh.CORNERS; i++) {
            all &= shear[pixel(row, column, i)] == usual;
          }
          return all;
        });
  }

  /** The pixel that gives a cell's corner its modulus. */
  private int pixel(int row, int column, int corner) {
    return grid.at() == Grid.Site.NODES
        ? mesh.corner(row, column, corner)
        : row * mesh.columns() + column;
  }

  private double[] shearModuli(Field field) {
    if (field.size() != grid.pixels() || field.spec().rows() != grid.rows()) {
      throw new SolveException(
          "the field has the shape %s, but the solver was set up for %s × %s"
              .formatted(NumericArray.describe(field.spec().shape()), grid.rows(), grid.columns()));
    }
    double[] moduli = field.values();
    for (int i = 0; i < moduli.length; i++) {
      if (!(moduli[i] > 0 && Double.isFinite(moduli[i]))) {
        throw new SolveException(
            "the modulus at row %s, column %s is %s, but it must be finite and above 0"
                .formatted(i / grid.columns(), i % grid.columns(), moduli[i]));
      }
      moduli[i] *= material.shearPerModulus();
    }
    return moduli;
  }
}
