package org.palpate.report;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/** The outlines of DejaVu Sans at a size of 1, with y downward. */
final class Typeface {
  static final Typeface REGULAR = new Typeface("DejaVuSans.ttf");
  static final Typeface BOLD = new Typeface("DejaVuSans-Bold.ttf");

  private record Glyph(Shape outline, double advance) {}

  private final TrueTypeFont font;
  private final Map<Integer, Glyph> glyphs = new HashMap<>();

  private Typeface(String file) {
    byte[] bytes = Resources.bytes("/net/sf/jasperreports/fonts/dejavu/" + file);
    try {
      font = new TTFParser().parse(new RandomAccessReadBuffer(bytes));
      font.setEnableGsub(false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  double width(String text) {
    return text.codePoints().mapToDouble(character -> glyph(character).advance()).sum();
  }

  /** The text, starting at the origin on its baseline. */
  Shape outline(String text) {
    Path2D outline = new Path2D.Double();
    double x = 0;
    for (int character : text.codePoints().toArray()) {
      Glyph glyph = glyph(character);
      outline.append(
          glyph.outline().getPathIterator(AffineTransform.getTranslateInstance(x, 0)), false);
      x += glyph.advance();
    }
    return outline;
  }

  private synchronized Glyph glyph(int character) {
    return glyphs.computeIfAbsent(Character.isISOControl(character) ? ' ' : character, this::read);
  }

  private Glyph read(int character) {
    try {
      int id = font.getUnicodeCmapLookup().getGlyphId(character);
      GlyphData data = font.getGlyph().getGlyph(id);
      double unit = 1.0 / font.getUnitsPerEm();
      Shape outline = data == null ? new Path2D.Double() : data.getPath();
      return new Glyph(
          AffineTransform.getScaleInstance(unit, -unit).createTransformedShape(outline),
          font.getAdvanceWidth(id) * unit);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
