package org.palpate.study.dataset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.SettingException;
import org.palpate.formats.Amount;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;

/** The rigid motions that a study declares meaningless, as they show in its scans. */
public final class RigidMotions {
  private static final Pattern HORIZONTAL = Pattern.compile("(?i)horizontal.*|u|[ud]_?x");
  private static final Pattern VERTICAL = Pattern.compile("(?i)vertical.*|v|[ud]_?y");

  // A deformation beyond this share of the scan's extent is no strain, but a wrong unit.
  private static final double LARGEST_STRAIN = 0.5;

  private final FieldSpec spec;
  private final boolean shifts;
  private final boolean turns;
  private final int across;
  private final int up;
  private final double[] x;
  private final double[] y;
  private final boolean sameUnit;
  private final List<double[]> modes = new ArrayList<>();

  /**
   * What was taken off a scan.
   *
   * @param values what is left, with the same holes
   * @param angle counterclockwise, in radians; NaN where the units do not tell it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or kept.
  public record Removed(double[] values, double angle) {}

  /**
   * Those of scans like {@code spec}.
   *
   * @throws SettingException where an invariance makes no sense for such scans
   */
  public RigidMotions(Set<Keys.Invariance> kinds, FieldSpec spec) {
    this.spec = spec;
    shifts = kinds.contains(Keys.Invariance.SHIFT);
    turns = kinds.contains(Keys.Invariance.ROTATION);
    across = channel(HORIZONTAL);
    up = channel(VERTICAL);
    requireSense(kinds);
    Grid grid = spec.grid();
    OptionalDouble length =
        grid == null
            ? OptionalDouble.empty()
            : grid.unit().equals(spec.unit())
                ? OptionalDouble.of(1)
                : new Amount(1, grid.unit()).in(spec.unit());
    sameUnit = length.isPresent();
    x = new double[spec.pixels()];
    y = new double[spec.pixels()];
    if (grid != null) {
      Arrays.setAll(x, i -> (grid.x(i % grid.columns()) - grid.width() / 2) * length.orElse(1));
      Arrays.setAll(y, i -> (grid.y(i / grid.columns()) - grid.height() / 2) * length.orElse(1));
    }
    // A vector's entries all shift together.
    int together = grid == null ? spec.size() : spec.pixels();
    for (int start = 0; shifts && start < spec.size(); start += together) {
      double[] mode = new double[spec.size()];
      Arrays.fill(mode, start, start + together, 1);
      modes.add(mode);
    }
    if (turns) {
      modes.add(
          IntStream.range(0, spec.size())
              .mapToDouble(i -> i / x.length == up ? x[i % x.length] : -y[i % x.length])
              .toArray());
    }
  }

  /** Refuses a study whose invariances make no sense for its scans. */
  public static void requireSense(Study study, FieldSpec scan) {
    study.top().locating(() -> new RigidMotions(study.invariantTo(), scan));
  }

  private void requireSense(Set<Keys.Invariance> kinds) {
    if (spec.kind() == FieldSpec.Kind.PHASE && !kinds.isEmpty()) {
      throw Keys.INVARIANT_TO.invalid(
          "cannot apply to these scans: they are wrapped phases, from which no motion or load can be taken off");
    }
    if (spec.kind() == FieldSpec.Kind.LOG
        && !Set.of(Keys.Invariance.LOAD_SIZE).containsAll(kinds)) {
      throw Keys.INVARIANT_TO.invalid(
          "can only be load-size for these scans: they are of kind log, so they have no sign and no shift");
    }
    if (turns && spec.pixels() == 1) {
      throw Keys.INVARIANT_TO.invalid(
          "cannot hold rotation: the scans are plain vectors, whose entries have no place to turn about");
    }
    if (turns && spec.channels().size() != (across < 0 ? 0 : 1) + (up < 0 ? 0 : 1)) {
      throw Keys.INVARIANT_TO.invalid(
          "cannot hold rotation: that needs a channel 'horizontal displacement', a channel 'vertical displacement' or both, and the scans have "
              + spec.channels());
    }
    if (!kinds.isEmpty()
        && !kinds.equals(Set.of(Keys.Invariance.LOAD_SIGN))
        && (spec.size() == 1 || (shifts && spec.grid() != null && spec.pixels() == 1))) {
      throw Keys.INVARIANT_TO.invalid("would leave nothing of a scan with a single point");
    }
  }

  private int channel(Pattern name) {
    return IntStream.range(0, spec.channels().size())
        .filter(c -> name.matcher(spec.channels().get(c)).matches())
        .findFirst()
        .orElse(-1);
  }

  /**
   * Takes them off a scan, by least squares over its measured values.
   *
   * @param template a deformation that is fitted along with them and stays in the scan. Without it,
   *     the deformation beside a hole would pass for a motion.
   */
  public Removed remove(double[] scan, double[] template) {
    double[] left = scan.clone();
    if (modes.isEmpty()) {
      return new Removed(left, 0);
    }
    double angle = turns && sameUnit && across >= 0 && up >= 0 ? turnBack(left) : 0;
    List<double[]> columns = new ArrayList<>(modes);
    columns.add(template);
    double[] amounts = fit(columns, left);
    for (int k = 0; k < modes.size(); k++) {
      double[] mode = modes.get(k);
      for (int i = 0; i < left.length; i++) {
        left[i] -= amounts[k] * mode[i];
      }
    }
    return new Removed(
        left, !turns ? 0 : sameUnit ? angle + amounts[modes.size() - 1] : Double.NaN);
  }

  /**
   * Undoes a rotation of any size, in place: the one that best carries the points to where they
   * moved (Procrustes' problem). A point that lacks either component becomes a hole in both.
   */
  private double turnBack(double[] scan) {
    int u = across * x.length;
    int v = up * x.length;
    int[] points =
        IntStream.range(0, x.length)
            .filter(i -> !Double.isNaN(scan[u + i] + scan[v + i]))
            .toArray();
    double middleX = middle(points, i -> x[i]);
    double middleY = middle(points, i -> y[i]);
    double movedX = middle(points, i -> x[i] + scan[u + i]);
    double movedY = middle(points, i -> y[i] + scan[v + i]);
    double cross = 0;
    double dot = 0;
    double before = 0;
    double after = 0;
    for (int i : points) {
      double a = x[i] - middleX;
      double b = y[i] - middleY;
      double p = x[i] + scan[u + i] - movedX;
      double q = y[i] + scan[v + i] - movedY;
      cross += a * q - b * p;
      dot += a * p + b * q;
      before += a * a + b * b;
      after += p * p + q * q;
    }
    double deformation = before + after - 2 * Math.hypot(cross, dot);
    double angle =
        deformation < LARGEST_STRAIN * LARGEST_STRAIN * before ? Math.atan2(cross, dot) : 0;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int i = 0; i < x.length; i++) {
      double p = x[i] + scan[u + i];
      double q = y[i] + scan[v + i];
      scan[u + i] = cos * p + sin * q - x[i];
      scan[v + i] = cos * q - sin * p - y[i];
    }
    return angle;
  }

  /** Unless the scan may also shift, it turns about its own centre. */
  private double middle(int[] points, IntToDoubleFunction coordinate) {
    return shifts ? Arrays.stream(points).mapToDouble(coordinate).average().orElse(0) : 0;
  }

  /** The least-squares amount of each column; 0 for one that the holes hide. */
  private static double[] fit(List<double[]> columns, double[] values) {
    int count = columns.size();
    double[] lengths =
        columns.stream()
            .mapToDouble(c -> Math.sqrt(dot(c, c, values)))
            .map(length -> length > 0 ? length : 1)
            .toArray();
    RealMatrix normal = MatrixUtils.createRealMatrix(count, count);
    RealVector right = new ArrayRealVector(count);
    for (int j = 0; j < count; j++) {
      right.setEntry(j, dot(columns.get(j), values, values) / lengths[j]);
      for (int k = 0; k <= j; k++) {
        double entry = dot(columns.get(j), columns.get(k), values) / (lengths[j] * lengths[k]);
        normal.setEntry(j, k, entry);
        normal.setEntry(k, j, entry);
      }
    }
    RealVector amounts = new SingularValueDecomposition(normal).getSolver().solve(right);
    return IntStream.range(0, count).mapToDouble(k -> amounts.getEntry(k) / lengths[k]).toArray();
  }

  /** The dot product over the places at which {@code measured} is no hole. */
  public static double dot(double[] a, double[] b, double[] measured) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      if (!Double.isNaN(measured[i])) {
        sum += a[i] * b[i];
      }
    }
    return sum;
  }
}
