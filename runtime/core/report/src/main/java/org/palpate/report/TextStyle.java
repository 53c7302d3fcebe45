package org.palpate.report;

/** The sizes and colours of text in a picture. */
enum TextStyle {
  TITLE(13.5),
  LABEL(12),
  TICK(11);

  private final double size;

  TextStyle(double size) {
    this.size = size;
  }

  double size() {
    return size;
  }

  Typeface typeface() {
    return this == TITLE ? Typeface.BOLD : Typeface.REGULAR;
  }

  double width(String text) {
    return size * typeface().width(text);
  }

  /** The text, cut short with an ellipsis where it is wider than the room. */
  String fit(String text, double room) {
    if (width(text) <= room) {
      return text;
    }
    StringBuilder kept = new StringBuilder();
    double used = width("…");
    for (int character : text.codePoints().toArray()) {
      used += width(Character.toString(character));
      if (used > room) {
        break;
      }
      kept.appendCodePoint(character);
    }
    return kept + "…";
  }
}
