package org.palpate.report;

/** A PNG picture with its caption. */
public final class Picture {
  private final String name;
  private final String caption;
  private final byte[] png;
  private final int displayWidth;

  Picture(String name, String caption, byte[] png, int displayWidth) {
    this.name = name;
    this.caption = caption;
    this.png = png;
    this.displayWidth = displayWidth;
  }

  /** A name for its file, without the extension. */
  public String name() {
    return name;
  }

  /** What it shows; may be empty. */
  public String caption() {
    return caption;
  }

  /** The bytes of its file. */
  public byte[] png() {
    return png.clone();
  }

  /** Its width on a page, which is less than its pixels so that it stays sharp. */
  int displayWidth() {
    return displayWidth;
  }
}
