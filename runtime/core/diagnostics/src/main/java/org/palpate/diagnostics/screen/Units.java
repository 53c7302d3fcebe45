package org.palpate.diagnostics.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.palpate.api.FieldSpec;

/** The units that a scan may be in by mistake. A scale turns its values into the model's unit. */
final class Units {
  private static final double TURN = 2 * Math.PI;
  private static final Map<String, Double> METRES =
      Map.of("m", 1.0, "cm", 1e-2, "mm", 1e-3, "um", 1e-6, "nm", 1e-9, "in", 0.0254);

  /** A fitted scale this close to a unit's is taken for it. */
  private static final double NEAR = 0.02;

  private Units() {}

  /** No change, then the scales of other units; {@code rough} gives the scan a typical size. */
  static List<Double> scales(FieldSpec spec, double rough) {
    if (spec.kind() == FieldSpec.Kind.PHASE) {
      // Degrees cannot be undone here: they were wrapped as radians when the scan was read.
      return List.of(1.0, TURN);
    }
    List<Double> scales = new ArrayList<>(List.of(1.0));
    double exact = Math.log10(rough);
    double nearest = Math.rint(exact);
    for (double power : new double[] {nearest, nearest + Math.copySign(1, exact - nearest)}) {
      if (power != 0 && Double.isFinite(power)) {
        scales.add(Math.pow(10, power));
      }
    }
    return scales;
  }

  /** The value of {@code --unit} that applies this scale, if there is one. */
  static Optional<String> name(FieldSpec spec, double scale) {
    if (spec.kind() == FieldSpec.Kind.PHASE) {
      return scale == TURN ? Optional.of("turn") : Optional.empty();
    }
    String own = spec.unit().replace('\u00b5', 'u').replace('\u03bc', 'u');
    double metres = scale * METRES.getOrDefault(own, Double.NaN);
    return METRES.entrySet().stream()
        .filter(unit -> Math.abs(metres / unit.getValue() - 1) < NEAR)
        .map(Map.Entry::getKey)
        .findAny();
  }
}
