package org.palpate.noise;

import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.palpate.api.ArrayFiles;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Measurements;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** The noise of an interferometer's phase, which grows as the signal fades with depth. */
@Component
public final class PhaseNoise implements NoiseModel {
  static final Setting<Double> RADIAN =
      Setting.number("radian", "For a scan that is unwrapped: one radian of phase in its unit")
          .above(0)
          .optional();

  private final ArrayFiles files;

  /** Reads calibration tables through the host's file formats. */
  @Activate
  public PhaseNoise(@Reference ArrayFiles files) {
    this.files = files;
  }

  @Override
  public String type() {
    return "phase";
  }

  @Override
  public String description() {
    return "The angle of a signal k plus complex normal noise, with k depending on depth";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(DepthTable.K, DepthTable.DEPTHS, DepthTable.FILE, RADIAN);
  }

  @Override
  public Noise configure(Settings settings, Measurements measurements) {
    FieldSpec spec = measurements.spec();
    if (Scans.isPhase(spec) == settings.find(RADIAN).isPresent()) {
      throw RADIAN.invalid(
          Scans.isPhase(spec)
              ? "is for unwrapped scans, but the measurement is a phase already: leave it out"
              : "is missing: the measurement is no phase, so say how much of it one radian is");
    }
    return new Angles(
        DepthTable.byRow(settings, spec.requireGrid(), files), settings.find(RADIAN).orElse(1.0));
  }

  private static final class Angles implements Noise {
    private final double[] kByRow;
    private final double radian;

    Angles(double[] kByRow, double radian) {
      this.kByRow = kByRow;
      this.radian = radian;
    }

    @Override
    public boolean hasNormalizedLikelihood() {
      return true;
    }

    @Override
    public Field apply(Field clean, RandomGenerator random) {
      double[] values = clean.values();
      int columns = clean.spec().columns();
      for (int line = 0; line < values.length / columns; line++) {
        double k = kByRow[line % kByRow.length];
        for (int i = line * columns; i < (line + 1) * columns; i++) {
          values[i] += radian * PhaseError.sample(k, random);
        }
      }
      return Scans.of(clean.spec(), values);
    }

    @Override
    public OptionalDouble logLikelihood(Field scan, Field clean) {
      int columns = clean.spec().columns();
      boolean wrapped = Scans.isPhase(clean.spec());
      double logRadian = Math.log(radian);
      double sum = 0;
      for (int i = 0; i < scan.size(); i++) {
        double angle = (scan.get(i) - clean.get(i)) / radian;
        if (!wrapped && Math.abs(angle) > Math.PI * (1 + 1e-3)) {
          // The slack is for scans that were rounded to single precision.
          return OptionalDouble.of(Double.NEGATIVE_INFINITY);
        }
        if (!Double.isNaN(angle)) {
          sum += PhaseError.logDensity(kByRow[i / columns % kByRow.length], angle) - logRadian;
        }
      }
      return OptionalDouble.of(sum);
    }
  }
}
