package org.palpate.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** A white image to draw on. Lengths are in CSS pixels. */
final class Canvas {
  static {
    // Otherwise Java2D connects to the display that a remote shell names, and fails without it.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  static final int INK = 0x1f2933;
  static final int MUTED = 0x52606d;
  static final int FAINT = 0xe6e9ed;
  static final int BLUE = 0x0072b2;
  static final int PALE_BLUE = 0xc9e0ee;
  static final int GREEN = 0x009e73;
  static final int ORANGE = 0xd55e00;
  private static final int DENSITY = 2;

  /** Which point of a text is placed. */
  enum Anchor {
    START(0),
    MIDDLE(0.5),
    END(1);

    private final double share;

    Anchor(double share) {
      this.share = share;
    }
  }

  /** A colour for each point of a rectangle, by its share of the way right and down. */
  interface Shading {
    int rgb(double across, double down);
  }

  private final BufferedImage image;
  private final Graphics2D graphics;

  Canvas(int width, int height) {
    image = new BufferedImage(width * DENSITY, height * DENSITY, BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.setBackground(Color.WHITE);
    graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    moveTo(0, 0);
  }

  /** Puts the origin at this point of the sheet. */
  void moveTo(int x, int y) {
    graphics.setTransform(new AffineTransform(DENSITY, 0, 0, DENSITY, x * DENSITY, y * DENSITY));
  }

  void fill(Shape shape, int rgb) {
    graphics.setColor(new Color(rgb));
    graphics.fill(shape);
  }

  void stroke(Shape shape, int rgb, float width) {
    fill(
        new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND)
            .createStrokedShape(shape),
        rgb);
  }

  void dash(Shape shape, int rgb) {
    float[] dashes = {6, 4};
    fill(
        new BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0)
            .createStrokedShape(shape),
        rgb);
  }

  void line(double x1, double y1, double x2, double y2, int rgb) {
    stroke(new Line2D.Double(x1, y1, x2, y2), rgb, 1);
  }

  /** Writes a line of text whose capitals are centred on {@code y}. */
  void text(String text, TextStyle style, double x, double y, Anchor anchor) {
    write(text, style, anchor, AffineTransform.getTranslateInstance(x, y));
  }

  /** Writes a label that runs upward, centred on this point. */
  void upward(String text, double x, double y) {
    AffineTransform place = AffineTransform.getTranslateInstance(x, y);
    place.quadrantRotate(-1);
    write(text, TextStyle.LABEL, Anchor.MIDDLE, place);
  }

  /** Colours a rectangle pixel by pixel, and frames it. */
  void shade(Rectangle2D box, Shading shading) {
    Rectangle2D pixels = graphics.getTransform().createTransformedShape(box).getBounds2D();
    int[] row = new int[(int) pixels.getWidth()];
    for (int y = 0; y < (int) pixels.getHeight(); y++) {
      for (int x = 0; x < row.length; x++) {
        row[x] = shading.rgb((x + 0.5) / row.length, (y + 0.5) / pixels.getHeight());
      }
      image
          .getRaster()
          .setDataElements((int) pixels.getX(), (int) pixels.getY() + y, row.length, 1, row);
    }
    stroke(box, MUTED, 1);
  }

  Picture finish(String name, String caption) {
    graphics.dispose();
    return new Picture(name, caption, Png.encode(image), image.getWidth() / DENSITY);
  }

  private void write(String text, TextStyle style, Anchor anchor, AffineTransform place) {
    place.translate(-anchor.share * style.width(text), 0.36 * style.size());
    place.scale(style.size(), style.size());
    fill(
        place.createTransformedShape(style.typeface().outline(text)),
        style == TextStyle.TICK ? MUTED : INK);
  }
}
