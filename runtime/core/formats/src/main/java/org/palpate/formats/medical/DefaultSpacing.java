package org.palpate.formats.medical;

import java.util.function.Consumer;

/** Toolkits write a spacing of 1 when they were given none, so that spacing is not believed. */
final class DefaultSpacing {
  private DefaultSpacing() {}

  /** True for that spacing; a note then says that it was not used. */
  static boolean is(double across, double down, Consumer<String> notes) {
    boolean usual = Math.abs(across) == 1 && Math.abs(down) == 1;
    if (usual) {
      notes.accept("did not use the file's spacing of 1, which programs write when they know none");
    }
    return usual;
  }
}
