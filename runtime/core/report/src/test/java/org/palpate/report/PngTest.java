package org.palpate.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PngTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 9", "7, 1", "301, 200"})
  void anotherReaderGetsEveryPixelBack(int width, int height) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Random random = new Random(1);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        image.setRGB(x, y, y % 3 == 0 ? random.nextInt() : image.getRGB(x, y - 1));
      }
    }
    byte[] png = Png.encode(image);

    BufferedImage read = ImageIO.read(new ByteArrayInputStream(png));
    assertThat(read.getRGB(0, 0, read.getWidth(), read.getHeight(), null, 0, width))
        .isEqualTo(image.getRGB(0, 0, width, height, null, 0, width));
    // Browsers check each chunk's checksum, and ImageIO does not.
    ByteBuffer chunks = ByteBuffer.wrap(png).position(8);
    while (chunks.hasRemaining()) {
      byte[] typeAndData = new byte[4 + chunks.getInt()];
      chunks.get(typeAndData);
      CRC32 checksum = new CRC32();
      checksum.update(typeAndData);
      assertThat(chunks.getInt()).isEqualTo((int) checksum.getValue());
    }
  }
}
