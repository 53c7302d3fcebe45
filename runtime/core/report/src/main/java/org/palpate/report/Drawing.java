package org.palpate.report;

import java.util.List;
import java.util.function.Supplier;

/** Shortens the wait for pictures. */
public final class Drawing {
  private Drawing() {}

  /** Draws them on all cores, and keeps their order. */
  static List<Picture> together(List<Supplier<Picture>> pictures) {
    return pictures.parallelStream().map(Supplier::get).toList();
  }

  /** Loads the fonts, Java2D and the explorer ahead of time, by drawing a small picture. */
  public static void prepare() {
    Canvas canvas = new Canvas(16, 16);
    for (TextStyle style : TextStyle.values()) {
      canvas.text("0", style, 0, 8, Canvas.Anchor.START);
    }
    canvas.line(0, 0, 16, 16, Canvas.INK);
    var unused = canvas.finish("", "");
    Explorer.load();
  }
}
