package org.palpate.quasistatic;

import org.palpate.api.Setting;

/** A component of displacement, with the settings by which an edge acts on it. */
enum Axis {
  X(0, "x", "Rightward"),
  Y(1, "y", "Upward");

  private final int offset;
  private final String letter;
  private final String direction;

  Axis(int offset, String letter, String direction) {
    this.offset = offset;
    this.letter = letter;
    this.direction = direction;
  }

  /** This component's place among the unknowns. */
  int unknown(int node) {
    return 2 * node + offset;
  }

  Setting<Double> displacement() {
    return Setting.number("displacement-" + letter, direction + " displacement of the whole edge")
        .unit("length-unit")
        .optional();
  }

  Setting<Double> traction() {
    return Setting.number("traction-" + letter, direction + " force per area, in the modulus' unit")
        .optional();
  }
}
