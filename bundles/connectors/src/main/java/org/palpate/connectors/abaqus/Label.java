package org.palpate.connectors.abaqus;

import java.util.Optional;

/**
 * Names a node or an element.
 *
 * @param instance as a {@link Card#key}; empty outside instances
 */
record Label(String instance, int number) {
  /** What a number, or an instance's name, a dot and a number, stand for within an instance. */
  static Optional<Label> parse(String text, String scope) {
    int dot = text.lastIndexOf('.');
    String digits = text.substring(dot + 1);
    return Fortran.isLabel(digits)
        ? Optional.of(
            new Label(dot < 0 ? scope : Card.key(text.substring(0, dot)), Integer.parseInt(digits)))
        : Optional.empty();
  }

  /** The name by which the rest of the deck knows something of an instance. */
  static String qualified(String instance, String name) {
    return instance.isEmpty() ? name : instance + "." + name;
  }

  Label plus(int step) {
    return new Label(instance, number + step);
  }

  String describe() {
    return qualified(instance, Integer.toString(number));
  }
}
