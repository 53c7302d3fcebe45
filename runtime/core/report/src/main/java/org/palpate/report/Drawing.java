package org.palpate.report;

/** Loads ahead of time what the first picture would otherwise wait for. */
public final class Drawing {
  private Drawing() {}

  /** Loads the fonts, Java2D and the PNG writer, by drawing a small picture. */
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
