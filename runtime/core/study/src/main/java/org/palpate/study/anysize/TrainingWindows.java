package org.palpate.study.anysize;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Medians;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.dataset.Scanner;

/**
 * Training pairs of many sizes. Any part of a window on a body is such a window too, so each pair
 * is cut anew from a stored specimen, at any magnification and in any orientation, and then
 * scanned.
 */
final class TrainingWindows implements Pairs {
  private static final double SPOILED_SHARE = 0.06;
  private static final double UNSCALED_SHARE = 0.2;
  private static final double WHOLE_SHARE = 0.45;

  // Batches take these shares of the stored sides in turn. They are few, since the engine prepares
  // its kernels for each size.
  private static final double[][] SIDES = {
    {0.6, 0.6},
    {1, 1},
    {0.33, 0.44},
    {0.66, 0.55},
    {0.28, 0.83},
    {0.88, 0.83},
    {0.44, 0.44},
    {0.55, 0.72},
    {0.22, 0.22},
    {0.72, 0.72},
    {0.83, 0.33},
    {0.5, 0.55},
    {0.6, 0.6}
  };

  private final Dataset specimens;
  private final Function<FieldSpec, Scanner> scanners;
  private final Contrast contrast;
  private final long seed;
  private final String purpose;
  private final int rows;
  private final int columns;

  /**
   * Windows on a dataset.
   *
   * @param scanner the study's noise for scans of a given size
   */
  static TrainingWindows of(
      Dataset specimens,
      Function<FieldSpec, Scanner> scanner,
      Contrast contrast,
      long seed,
      String purpose) {
    Map<FieldSpec, Scanner> known = new ConcurrentHashMap<>();
    return new TrainingWindows(
        specimens, spec -> known.computeIfAbsent(spec, scanner), contrast, seed, purpose, 0);
  }

  private TrainingWindows(
      Dataset specimens,
      Function<FieldSpec, Scanner> scanners,
      Contrast contrast,
      long seed,
      String purpose,
      long batch) {
    this.specimens = specimens;
    this.scanners = scanners;
    this.contrast = contrast;
    this.seed = seed;
    this.purpose = purpose;
    double[] shares = SIDES[(int) (batch % SIDES.length)];
    int side = side(specimens.scanSpec());
    rows = Canvas.sideFor(Math.max(WorkingGrid.SMALLEST_SIDE, (int) (shares[0] * side)));
    columns = Canvas.sideFor(Math.max(WorkingGrid.SMALLEST_SIDE, (int) (shares[1] * side)));
  }

  /** The side of the largest window, which must fit the stored scans in either orientation. */
  static int side(FieldSpec stored) {
    return Math.min(stored.rows(), stored.columns());
  }

  @Override
  public Pairs forBatch(long number) {
    return new TrainingWindows(
        specimens,
        scanners,
        contrast,
        Seeds.random(seed, purpose, number).nextLong(),
        purpose,
        number);
  }

  @Override
  public Optional<TensorShape> fieldShape() {
    return Optional.of(new TensorShape(2, rows, columns));
  }

  @Override
  public int count() {
    return specimens.count();
  }

  @Override
  public float[] field(int index) {
    Cut cut = new Cut(index);
    Field modulus = cut.orientation.image(specimens.x(index));
    Grid stored = modulus.spec().requireGrid();
    double[] logs = new double[rows * columns];
    for (int i = 0; i < logs.length; i++) {
      // The rim shows the specimen beyond the window, which the network can only guess.
      int row = nearest(cut.top + cut.zoom * (i / columns - cut.canvas.top()), stored.rows());
      int column =
          nearest(cut.left + cut.zoom * (i % columns - cut.canvas.left()), stored.columns());
      logs[i] = Math.log(modulus.get(0, row, column));
    }
    double[] inside = new double[cut.spec.pixels()];
    Arrays.setAll(
        inside,
        i ->
            Double.isNaN(cut.clean(i))
                ? Double.NaN
                : logs[cut.canvas.place(i, cut.spec.columns())]);
    double background = Medians.of(inside);
    float[] field = new float[2 * logs.length];
    for (int i = 0; i < logs.length; i++) {
      field[i] = Double.isNaN(background) ? 0 : contrast.encode(logs[i] - background);
      field[logs.length + i] = cut.spoiled ? 1 : 0;
    }
    return field;
  }

  @Override
  public float[] scan(int index, long reading) {
    Cut cut = new Cut(index);
    Field scan = scanners.apply(cut.spec).scan(Field.generate(cut.spec, cut::clean), cut.random);
    List<double[]> view = StrainView.of(Strain.of(scan, cut.toScale));
    return cut.canvas.holding(view, cut.spec.requireGrid());
  }

  private static int nearest(double place, int points) {
    return (int) Math.max(0, Math.min(points - 1, Math.round(place)));
  }

  /** Where and how this batch looks at one specimen. */
  private final class Cut {
    final RandomGenerator random;
    final boolean spoiled;
    final boolean toScale;
    final Orientation orientation;
    final FieldSpec spec;
    final Canvas canvas;
    final double zoom;
    final double top;
    final double left;
    private final Field whole;

    Cut(int index) {
      random = Seeds.random(seed, purpose, index);
      Field stored = specimens.y(index);
      boolean both = stored.spec().channels().size() == 2;
      spoiled = both && random.nextDouble() < SPOILED_SHARE;
      toScale = random.nextDouble() >= UNSCALED_SHARE;
      if (spoiled) {
        // Swapping with a sign reversed is half as common as each alone.
        stored = List.of(Misreading.values()).get(random.nextInt(5) / 2).apply(stored);
      }
      orientation =
          new Orientation(
              both && liesHorizontally(stored, random),
              both && random.nextBoolean(),
              random.nextBoolean());
      whole = orientation.displacement(stored);
      Grid grid = whole.spec().requireGrid();
      int height = Math.min(grid.rows(), rows - Canvas.LEAST_RIM - random.nextInt(Canvas.PATCH));
      int width =
          Math.min(grid.columns(), columns - Canvas.LEAST_RIM - random.nextInt(Canvas.PATCH));
      canvas =
          new Canvas(
              rows,
              columns,
              random.nextInt(rows - height + 1),
              random.nextInt(columns - width + 1));
      double most =
          Math.min((grid.rows() - 1.0) / (height - 1), (grid.columns() - 1.0) / (width - 1));
      zoom = random.nextDouble() < WHOLE_SHARE ? most : Math.pow(most, random.nextDouble());
      top = offset(grid.rows() - 1 - zoom * (height - 1));
      left = offset(grid.columns() - 1 - zoom * (width - 1));
      spec =
          new FieldSpec(
              whole.spec().channels(),
              new Grid(
                  height,
                  width,
                  (width - 1) * grid.columnSpacing(),
                  (height - 1) * grid.rowSpacing(),
                  grid.unit(),
                  Grid.Site.NODES),
              whole.spec().unit(),
              whole.spec().kind());
    }

    /** A value of the noise-free window, scaled so that its strain is the specimen's. */
    double clean(int index) {
      int channel = index / spec.pixels();
      int pixel = index % spec.pixels();
      int line = pixel / spec.columns();
      double down = top + zoom * line;
      double across = left + zoom * (pixel % spec.columns());
      int row = Math.min((int) down, whole.spec().rows() - 2);
      int column = Math.min((int) across, whole.spec().columns() - 2);
      double t = down - row;
      double s = across - column;
      return ((1 - t)
                  * ((1 - s) * whole.get(channel, row, column)
                      + s * whole.get(channel, row, column + 1))
              + t
                  * ((1 - s) * whole.get(channel, row + 1, column)
                      + s * whole.get(channel, row + 1, column + 1)))
          / zoom;
    }

    /** Half of the windows reach an edge of the specimen, as scans often do. */
    private double offset(double room) {
      return Math.max(0, room) * Math.max(0, Math.min(1, random.nextDouble(-0.5, 1.5)));
    }
  }

  /**
   * Scans are turned so that the load is upright, and so are specimens. Where that is a close call,
   * a scan may go either way, so chance decides.
   */
  private static boolean liesHorizontally(Field scan, RandomGenerator random) {
    int step = 4;
    int across = (scan.spec().columns() - 1) / step;
    double[][] slopes = new double[3][across * ((scan.spec().rows() - 1) / step)];
    for (int i = 0; i < slopes[0].length; i++) {
      int row = i / across * step;
      int column = i % across * step;
      slopes[Strain.XX][i] = scan.get(0, row, column + step) - scan.get(0, row, column);
      slopes[Strain.YY][i] = scan.get(1, row, column) - scan.get(1, row + step, column);
      slopes[Strain.XY][i] =
          scan.get(0, row, column)
              - scan.get(0, row + step, column)
              + scan.get(1, row, column + step)
              - scan.get(1, row, column);
    }
    double xx = Math.abs(Medians.of(slopes[Strain.XX]));
    double yy = Math.abs(Medians.of(slopes[Strain.YY]));
    return xx - yy
        > 0.1 * (xx + yy + Math.abs(Medians.of(slopes[Strain.XY]))) * random.nextGaussian();
  }
}
