package org.palpate.queues;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The random numbers of a shard's steered draws, as its body: each draw's count, then its values.
 */
final class ChosenNumbers {
  private ChosenNumbers() {}

  static void write(List<double[]> draws, Path file) throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (double[] numbers : draws) {
        out.writeInt(numbers.length);
        for (double number : numbers) {
          out.writeDouble(number);
        }
      }
    }
  }

  static List<double[]> read(Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    List<double[]> draws = new ArrayList<>();
    while (bytes.hasRemaining()) {
      draws.add(DoubleStream.generate(bytes::getDouble).limit(bytes.getInt()).toArray());
    }
    return draws;
  }
}
