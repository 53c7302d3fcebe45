package org.palpate.connectors.abaqus;

import org.palpate.api.Setting;

/** The solver that runs the deck. */
enum Dialect {
  ABAQUS("Abaqus"),
  CCX("CalculiX");

  static final Setting<Dialect> SETTING =
      Setting.choice("solver", "Abaqus/Standard, or CalculiX", Dialect.class).orElse(ABAQUS);

  private final String title;

  Dialect(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }
}
