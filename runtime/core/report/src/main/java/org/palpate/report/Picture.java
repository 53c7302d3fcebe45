package org.palpate.report;

/**
 * A PNG picture with its caption.
 *
 * @param name a name for its file, without the extension
 * @param caption what it shows; may be empty
 * @param displayWidth its width on a page, which is less than its pixels so that it stays sharp
 */
@SuppressWarnings("ArrayRecordComponent")
public record Picture(String name, String caption, byte[] png, int displayWidth) {
  /** The bytes of its file. */
  @Override
  public byte[] png() {
    return png.clone();
  }
}
