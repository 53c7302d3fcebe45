package org.palpate.report;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;

/** Posteriors for tests. */
final class Views {
  static final FieldSpec MODULUS =
      FieldSpec.image(new Grid(4, 6, 3, 2, "µm", Grid.Site.CELLS), "kPa", "shear modulus μ");

  private Views() {}

  static PosteriorView of(Field scan, Field truth, Field mean) {
    Field std = Field.generate(mean.spec(), i -> Math.abs(mean.get(i)) / 10);
    return new PosteriorView(
        "case", scan, truth, mean, std, List.of(mean), 1, List.of(), List.of(), List.of(), null);
  }

  static PosteriorView ramp() {
    Field ramp = Field.generate(MODULUS, i -> i);
    return of(ramp, null, ramp);
  }

  static BufferedImage decode(Picture picture) {
    try {
      return ImageIO.read(new ByteArrayInputStream(picture.png()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static BufferedImage image(PosteriorView view, String name) {
    return decode(
        PosteriorPictures.of(view).stream()
            .filter(picture -> picture.name().equals(name))
            .findFirst()
            .orElseThrow());
  }

  /** The bounds of the patches of one colour that are larger than a colour bar's stripe. */
  static Rectangle patch(BufferedImage image, int rgb) {
    Rectangle bounds = new Rectangle(0, 0, -1, -1);
    for (int y = 0; y < image.getHeight() - 8; y++) {
      for (int x = 0; x < image.getWidth() - 8; x++) {
        if (has(image, x, y, rgb)
            && has(image, x + 4, y + 4, rgb)
            && has(image, x + 8, y + 8, rgb)) {
          bounds.add(new Rectangle(x, y, 9, 9));
        }
      }
    }
    return bounds;
  }

  private static boolean has(BufferedImage image, int x, int y, int rgb) {
    return (image.getRGB(x, y) & 0xffffff) == rgb;
  }

  /** Draws in a fresh JVM, and prints the native libraries that this took. */
  public static void main(String[] arguments) throws IOException {
    System.out.println(PosteriorPictures.of(ramp()).size() + " pictures");
    System.out.println(Files.readString(Path.of("/proc/self/maps")));
  }
}
