package org.palpate.testing;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;

/** Seeded damage for a parser's input. */
public final class Mutations {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final List<String> PIECES =
      List.of(
          "",
          "\n",
          ",",
          "*",
          "(",
          ")",
          "{",
          "}",
          "<",
          ">",
          "=",
          "-",
          "0",
          "99999999999",
          "2000000000",
          "1e999",
          "\0",
          "ÿ");

  /** Reads bytes, and throws if it refuses them. */
  @FunctionalInterface
  public interface Parser {
    void read(byte[] bytes) throws Exception;
  }

  private Mutations() {}

  /**
   * Gives the parser the sound bytes, and then so many damaged copies. Each must be read, or
   * refused with a message in one of the given exceptions, and some must be refused.
   */
  public static void survive(byte[] sound, int rounds, Parser parser, Class<?>... refusals)
      throws Exception {
    parser.read(sound);
    RandomGenerator random = new SplittableRandom(1);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] bytes = damaged(sound, 1 + round % 3, random);
      String name = "round " + round;
      refused +=
          Assertions.assertTimeoutPreemptively(
                  PATIENCE, () -> refuses(parser, bytes, name, refusals), name)
              ? 1
              : 0;
    }
    Assertions.assertTrue(refused > 0, "no damage was noticed");
  }

  private static boolean refuses(Parser parser, byte[] bytes, String name, Class<?>... refusals) {
    try {
      parser.read(bytes);
      return false;
    } catch (Exception e) {
      if (e.getMessage() == null || Stream.of(refusals).noneMatch(kind -> kind.isInstance(e))) {
        throw new AssertionError(name + " gives no clear error", e);
      }
      return true;
    }
  }

  private static byte[] damaged(byte[] sound, int faults, RandomGenerator random) {
    StringBuilder text = new StringBuilder(new String(sound, StandardCharsets.ISO_8859_1));
    for (int fault = 0; fault < faults && !text.isEmpty(); fault++) {
      int at = random.nextInt(text.length());
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(at);
        case 1, 2, 3 -> text.setCharAt(at, (char) random.nextInt(256));
        default ->
            text.replace(at, at + random.nextInt(4), PIECES.get(random.nextInt(PIECES.size())));
      }
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}
