package org.palpate.diagnostics.screen;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.NumericArray;

/**
 * Tells whether a scan looks like those that a model was trained on, and if not, why. It needs no
 * forward model. Immutable, so several threads may use it at once.
 *
 * <p>The noise level comes from the scan's roughness. The scan is then averaged over tiles and
 * compared with stored training measurements, allowing for that noise. If none is near, other
 * units, signs and orientations are tried. A rigid {@link Shift} is looked for in any case.
 */
public final class ScanScreen {
  /** Never warns, and has no arrays. */
  public static final ScanScreen NONE = new ScanScreen(null);

  /** What is taken off every scan before the screen sees it, and so cannot be at fault. */
  public record Ignored(boolean shift, boolean size, boolean sign) {
    /** Scans come as they were measured. */
    public static final Ignored NOTHING = new Ignored(false, false, false);
  }

  private final @Nullable ScreenState known;

  private ScanScreen(@Nullable ScreenState known) {
    this.known = known;
  }

  /**
   * Learns from a few thousand of the training simulations at most, and sets the thresholds on the
   * held-out ones. The result depends only on the arguments.
   *
   * @param transform what scans go through before they are compared, such as a logarithm
   */
  public static ScanScreen fit(
      Simulations training, Simulations heldOut, long seed, UnaryOperator<double[]> transform) {
    ScreenState known = ScreenFitter.of(training, heldOut, seed, transform);
    // The state is rounded as it will be stored, so that a restored screen warns identically.
    return new ScanScreen(ScreenState.restore(known.spec(), known.store(), transform));
  }

  /**
   * The screen whose {@link #arrays} these are, for scans like {@code spec}.
   *
   * @param transform the one that it was fitted with
   * @throws IllegalArgumentException when they are damaged, or of an unknown version
   */
  public static ScanScreen restore(
      FieldSpec spec, Map<String, float[]> arrays, UnaryOperator<double[]> transform) {
    return new ScanScreen(ScreenState.restore(spec, new StoredScreen(arrays), transform));
  }

  /** A copy of all that {@link #restore} needs: at most 2 MB, under names of letters and digits. */
  public Map<String, float[]> arrays() {
    return known == null ? Map.of() : known.store().arrays();
  }

  /** What seems wrong with a scan, each with its remedy; empty when all is well. */
  public List<String> warnings(Field scan) {
    return warnings(scan, Ignored.NOTHING);
  }

  /** The same for a scan that has lost its shift, size or sign, as the training scans had. */
  public List<String> warnings(Field scan, Ignored ignored) {
    if (known == null) {
      return List.of();
    }
    int[] shape = known.spec().shape();
    if (!Arrays.equals(scan.spec().shape(), shape)) {
      throw new IllegalArgumentException(
          "the scan has shape %s, not %s"
              .formatted(NumericArray.describe(scan.spec().shape()), NumericArray.describe(shape)));
    }
    Warnings words = new Warnings(known.spec(), known.ranges(), ignored);
    Diagnosis.Reading reading = Diagnosis.of(known, scan.values(), ignored);
    Optional<Shift> shift =
        ignored.shift() ? Optional.empty() : Shift.find(known, scan.values(), reading);
    return shift.map(found -> words.about(found, reading)).orElseGet(() -> words.about(reading));
  }
}
