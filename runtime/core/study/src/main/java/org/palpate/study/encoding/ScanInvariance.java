package org.palpate.study.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.diagnostics.screen.ScanScreen;
import org.palpate.study.Text;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.dataset.RigidMotions;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;
import org.palpate.study.store.Floats;

/**
 * Takes off a scan all that its study says carries no information. What is left is the scan as it
 * would be at rest and under the training's usual load, in the same unit.
 */
public final class ScanInvariance {
  private static final int MOST_SCANS = 500;

  // Scans often come in single precision, whose rounding errors are no deformation.
  private static final double ROUNDING = 3e-7;

  private final Set<Keys.Invariance> kinds;
  private final RigidMotions motions;
  private final float[] template;
  private final double[] usual;

  /**
   * A scan without what carries no information.
   *
   * @param angle the rotation that was undone, in radians; NaN where the units do not tell it
   * @param load its deformation as a multiple of what is left
   * @param deformed false when nothing but rounding errors is left
   */
  public record Reduced(Field scan, double angle, double load, boolean deformed) {}

  /** The template is the training's usual deformation, free of noise and of rigid motion. */
  public ScanInvariance(Collection<Keys.Invariance> kinds, FieldSpec spec, float[] template) {
    this.kinds = Collections.unmodifiableSet(new TreeSet<>(kinds));
    this.template = template;
    usual = Floats.widened(template);
    if (template.length != (kinds.isEmpty() ? 0 : spec.size())
        || !Arrays.stream(usual).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("its template does not fit its scans");
    }
    motions = new RigidMotions(this.kinds, spec);
  }

  /** Leaves every scan as it is. */
  public static ScanInvariance none(FieldSpec spec) {
    return new ScanInvariance(Set.of(), spec, new float[0]);
  }

  public static ScanInvariance fit(Study study, NoisyPairs training) {
    FieldSpec spec = training.pairs().scanSpec();
    RigidMotions.requireSense(study, spec);
    return study.invariantTo().isEmpty()
        ? none(spec)
        : study
            .top()
            .locating(
                () ->
                    fit(
                        study.invariantTo(),
                        spec,
                        Math.min(MOST_SCANS, training.count()),
                        i -> training.scanner().beforeNoise(training.clean(i))));
  }

  /** The template has the direction of the sign-aligned mean of the scans, and their mean size. */
  public static ScanInvariance fit(
      Set<Keys.Invariance> kinds, FieldSpec spec, int count, IntFunction<Field> clean) {
    RigidMotions motions = new RigidMotions(kinds, spec);
    double[] mean = new double[spec.size()];
    DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
    int votes = 0;
    for (int i = 0; i < count; i++) {
      double[] given = clean.apply(i).values();
      double[] left = motions.remove(given, new double[mean.length]).values();
      if (isDeformed(left, given)) {
        double size = size(left, left);
        int sign = RigidMotions.dot(left, mean, left) < 0 ? -1 : 1;
        Arrays.setAll(mean, k -> mean[k] + (Double.isNaN(left[k]) ? 0 : sign * left[k] / size));
        sizes.accept(size);
        votes += sign;
      }
    }
    if (sizes.getCount() == 0) {
      throw Keys.INVARIANT_TO.invalid(
          "leaves nothing of the training scans: they show no deformation");
    }
    double gain = (votes < 0 ? -1 : 1) * sizes.getAverage() / size(mean, mean);
    return new ScanInvariance(kinds, spec, Floats.of(Field.generate(spec, k -> gain * mean[k])));
  }

  /** The scan without what carries no information. */
  public Field apply(Field scan) {
    return isNone() ? scan : reduce(scan).scan();
  }

  /** The same, with what was taken off. */
  public Reduced reduce(Field scan) {
    if (isNone()) {
      return new Reduced(scan, 0, 1, true);
    }
    double[] given = scan.values();
    RigidMotions.Removed removed = motions.remove(given, usual);
    double[] left = removed.values();
    boolean deformed = isDeformed(left, given);
    double load = deformed ? load(left) : 1;
    return new Reduced(
        Field.generate(scan.spec(), i -> left[i] / load), removed.angle(), load, deformed);
  }

  /** Compares over the measured values only, so that holes change neither size nor sign. */
  private double load(double[] deformation) {
    double there = size(usual, deformation);
    double size = size(deformation, deformation) / (there > 0 ? there : size(usual, usual));
    boolean reversed =
        kinds.contains(Keys.Invariance.LOAD_SIGN)
            && RigidMotions.dot(deformation, usual, deformation) < 0;
    return (kinds.contains(Keys.Invariance.LOAD_SIZE) ? size : 1) * (reversed ? -1 : 1);
  }

  /** What was taken off a scan, in a sentence; none for a model without any invariance. */
  public Optional<String> note(Field scan) {
    Reduced reduced = reduce(scan);
    List<String> parts = new ArrayList<>();
    if (kinds.contains(Keys.Invariance.SHIFT)) {
      parts.add(("a mean displacement of " + means(scan) + " " + scan.spec().unit()).strip());
    }
    if (kinds.contains(Keys.Invariance.ROTATION)) {
      parts.add(
          Double.isNaN(reduced.angle)
              ? "a rotation"
              : "a counterclockwise rotation of "
                  + Text.number(Math.toDegrees(reduced.angle))
                  + " degrees");
    }
    if (kinds.contains(Keys.Invariance.LOAD_SIZE)) {
      parts.add(
          "the load's size, "
              + Text.number(Math.abs(reduced.load))
              + " times that usual in training");
    }
    if (kinds.contains(Keys.Invariance.LOAD_SIGN)) {
      parts.add(
          "the load's sign, "
              + (reduced.load < 0 ? "opposite to" : "the same as")
              + " that usual in training");
    }
    return isNone()
        ? Optional.empty()
        : Optional.of("The model ignores " + String.join("; ", parts) + ".");
  }

  private static String means(Field scan) {
    double[] values = scan.values();
    int together = scan.spec().grid() == null ? values.length : scan.spec().pixels();
    return IntStream.range(0, values.length / together)
        .mapToDouble(
            c ->
                Arrays.stream(values, c * together, (c + 1) * together)
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0))
        .mapToObj(Text::number)
        .collect(Collectors.joining(" and "));
  }

  /** True when it leaves every scan as it is. */
  public boolean isNone() {
    return kinds.isEmpty();
  }

  /** What carries no information. */
  public Set<Keys.Invariance> kinds() {
    return kinds;
  }

  /** True when it neither scales a scan nor reverses it. */
  public boolean keepsLoad() {
    return !kinds.contains(Keys.Invariance.LOAD_SIZE) && !kinds.contains(Keys.Invariance.LOAD_SIGN);
  }

  /** What is taken off, so that the screen does not name it as a cause. */
  public ScanScreen.Ignored removed() {
    return new ScanScreen.Ignored(
        kinds.contains(Keys.Invariance.SHIFT),
        kinds.contains(Keys.Invariance.LOAD_SIZE),
        kinds.contains(Keys.Invariance.LOAD_SIGN));
  }

  public float[] template() {
    return template;
  }

  @Override
  public String toString() {
    return kinds.stream().map(Keys.Invariance::word).collect(Collectors.joining(", "));
  }

  private static boolean isDeformed(double[] left, double[] given) {
    return size(left, left) > ROUNDING * size(given, left);
  }

  /** The root mean square over the places at which {@code measured} is no hole. */
  private static double size(double[] values, double[] measured) {
    long count = Arrays.stream(measured).filter(value -> !Double.isNaN(value)).count();
    return Math.sqrt(RigidMotions.dot(values, values, measured) / Math.max(1, count));
  }
}
