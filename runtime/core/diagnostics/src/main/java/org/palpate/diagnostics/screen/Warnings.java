package org.palpate.diagnostics.screen;

import static org.palpate.diagnostics.Numerals.percent;
import static org.palpate.diagnostics.Numerals.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.api.FieldSpec;

/** Puts a diagnosis into words: each warning names a likely cause and its remedy. */
record Warnings(FieldSpec spec, UsualRanges ranges, ScanScreen.Ignored ignored) {
  /** A few more holes than the most in training do no harm. */
  private static final double SPARE_HOLES = 0.02;

  List<String> about(Diagnosis.Reading reading) {
    ScanStatistics statistics = reading.statistics();
    if (statistics.holes() == 1) {
      return List.of(
          "The scan holds no measured value. Check the file and the array read from it.");
    }
    List<String> warnings = new ArrayList<>();
    scale(reading.correction()).ifPresent(warnings::add);
    sign(reading.correction()).ifPresent(warnings::add);
    orientation(reading.correction()).ifPresent(warnings::add);
    holes(statistics.holes()).ifPresent(warnings::add);
    noise(statistics.roughness()).ifPresent(warnings::add);
    if (!reading.isFamiliar()) {
      warnings.add(
          (warnings.isEmpty() ? "The scan" : "Even allowing for that, the scan")
              + " is unlike those that the model was trained on: the specimen may be outside the"
              + " prior, or loaded in another way. Do not trust this posterior; widen `prior` or"
              + " correct `forward` in the study, and retrain.");
    }
    return List.copyOf(warnings);
  }

  /** A shift, and whatever else is wrong; {@code other} is the best reading without a shift. */
  List<String> about(Shift shift, Diagnosis.Reading other) {
    String amounts =
        shift.amounts().stream()
            .map(amount -> (amount < 0 ? "-" : "") + rounded(Math.abs(amount)))
            .collect(Collectors.joining(" and "));
    List<String> warnings = new ArrayList<>();
    warnings.add(
        ("The scan seems shifted as a whole, by about " + amounts + " " + spec.unit()).strip()
            + ", as when the specimen or the probe slips. This model takes a shift for a change in the specimen, so do not trust this posterior; add `invariant-to: [shift]` to the study, and retrain.");
    if (shift.ambiguous()) {
      Stream.of(
              scale(other.correction()), sign(other.correction()), orientation(other.correction()))
          .flatMap(Optional::stream)
          .forEach(cause -> warnings.add("Another reading fits as well as a shift does. " + cause));
    }
    warnings.addAll(about(shift.without()));
    return List.copyOf(warnings);
  }

  private Optional<String> scale(Correction correction) {
    double scale = correction.scale();
    if (scale == 1) {
      return Optional.empty();
    }
    String fault =
        "The scan's values are about %s times too %s"
            .formatted(rounded(Math.max(scale, 1 / scale)), scale < 1 ? "large" : "small");
    String own = spec.unit().isEmpty() ? "the model's unit" : spec.unit();
    return Optional.of(
        Units.name(spec, scale)
            .map(
                unit ->
                    "%s, as if its unit were %s and not %s. If so, give `--unit %s`."
                        .formatted(fault, unit, own, unit))
            .orElse(
                fault
                    + ". Check that they are in "
                    + own
                    + " (`--unit` converts) and that the load is the one under `forward` in the"
                    + " study; if both are right, the specimen is outside the prior."));
  }

  private Optional<String> sign(Correction correction) {
    if (correction.reversed() == Correction.NO_CHANNEL
        || (ignored.sign() && correction.reversed() == Correction.ALL_CHANNELS)) {
      return Optional.empty();
    }
    if (correction.reversed() == Correction.ALL_CHANNELS) {
      return Optional.of(
          "The scan's sign seems reversed, as when a scanner counts downward as positive. If so,"
              + " give `--sign -1`.");
    }
    String signs =
        IntStream.range(0, spec.channels().size())
            .mapToObj(channel -> Integer.toString(correction.sign(channel)))
            .collect(Collectors.joining(","));
    return Optional.of(
        "The sign of the scan's channel %s seems reversed. If so, give `--sign %s`."
            .formatted(spec.channels().get(correction.reversed()), signs));
  }

  private static Optional<String> orientation(Correction correction) {
    List<String> faults = new ArrayList<>();
    List<String> flags = new ArrayList<>();
    if (correction.transpose()) {
      faults.add("transposed");
      flags.add("--transpose");
    }
    if (correction.flipRows() && correction.flipColumns()) {
      faults.add("turned by half a turn");
      flags.add("--flip both");
    } else if (correction.flipRows()) {
      faults.add("upside down");
      flags.add("--flip vertical");
    } else if (correction.flipColumns()) {
      faults.add("mirrored left to right");
      flags.add("--flip horizontal");
    }
    return faults.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The scan's orientation seems wrong: it looks %s. If so, give `%s`."
                .formatted(String.join(" and ", faults), String.join(" ", flags)));
  }

  private Optional<String> holes(double share) {
    Span usual = ranges.holes();
    if (!usual.isBelow(usual.high() == 0 ? share : share - SPARE_HOLES)) {
      return Optional.empty();
    }
    return Optional.of(
        "The scan has holes in %s of its values, but the training scans had %s. Retrain with a `missing` model under `noise` that hides as much."
            .formatted(
                percent(share), usual.high() == 0 ? "none" : "at most " + percent(usual.high())));
  }

  private Optional<String> noise(Roughness roughness) {
    Span usual = ranges.level();
    double level = roughness.level();
    if (usual.admits(level)) {
      return Optional.empty();
    }
    String unit =
        spec.kind() == FieldSpec.Kind.LOG ? " of the value" : (" " + spec.unit()).stripTrailing();
    String figures =
        "about %s%s from pixel to pixel, against %s to %s%s in training"
            .formatted(rounded(level), unit, rounded(usual.low()), rounded(usual.high()), unit);
    if (usual.isAbove(level)) {
      return Optional.of(
          "The scan's noise level is too low for this model: "
              + figures
              + ". If the scan was smoothed or resampled, use the raw one; otherwise retrain with a"
              + " lower level under `noise`, or a range of levels.");
    }
    if (ranges.spikiness().isBelow(roughness.spikiness())) {
      return Optional.of(
          "A few wild values make the scan's noise level too high for this model: "
              + figures
              + ". Set them to NaN for a model that takes holes, or retrain with an `outliers`"
              + " model under `noise`.");
    }
    return Optional.of(
        "The scan's noise level is too high for this model: "
            + figures
            + ". The posterior will be too sure of itself; retrain with a higher level under"
            + " `noise`, or a range of levels."
            + (spec.kind() == FieldSpec.Kind.PHASE
                ? " A phase in degrees looks like this too: then give `--unit deg`."
                : ""));
  }
}
