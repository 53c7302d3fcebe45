package org.palpate.report;

import java.util.HexFormat;
import java.util.function.DoubleToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Perceptually uniform colour maps. The tables credit their authors. */
final class ColourMap {
  private static final int LEVELS = 256;
  private static final int MISSING = 0x9a9a9a;

  static final ColourMap VIRIDIS = table("viridis");
  static final ColourMap MAGMA = table("magma");
  static final ColourMap PLASMA = table("plasma");

  /** Blue, through white at the middle, to red, darkening evenly both ways. */
  static final ColourMap DIVERGING =
      computed(
          t -> {
            double away = Math.abs(2 * t - 1);
            return oklch(0.98 - 0.53 * away, 0.16 * away, t < 0.5 ? 258 : 28);
          });

  /** A circle of hues at one lightness, for angles. */
  static final ColourMap CYCLIC = computed(t -> oklch(0.72, 0.12, 360 * t));

  private final int[] colours;

  private ColourMap(int[] colours) {
    this.colours = colours;
  }

  /** The colour at a share of the scale; grey where that is no number. */
  int rgb(double share) {
    return Double.isFinite(share)
        ? colours[(int) Math.max(0, Math.min(LEVELS - 1, share * LEVELS))]
        : MISSING;
  }

  /** All colours in order, as six hexadecimal digits each. */
  String hex() {
    StringBuilder digits = new StringBuilder();
    for (int colour : colours) {
      digits.append(HexFormat.of().toHexDigits(colour, 6));
    }
    return digits.toString();
  }

  /** The same colours in the opposite order. */
  ColourMap reversed() {
    return new ColourMap(IntStream.range(0, LEVELS).map(i -> colours[LEVELS - 1 - i]).toArray());
  }

  private static ColourMap table(String name) {
    return new ColourMap(
        Resources.text(name + ".txt")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .flatMap(Pattern.compile(" ")::splitAsStream)
            .mapToInt(HexFormat::fromHexDigits)
            .toArray());
  }

  private static ColourMap computed(DoubleToIntFunction colour) {
    return new ColourMap(
        IntStream.range(0, LEVELS).map(i -> colour.applyAsInt((i + 0.5) / LEVELS)).toArray());
  }

  /** From Björn Ottosson's Oklab space (2020), in polar form, to sRGB. */
  private static int oklch(double lightness, double chroma, double degrees) {
    double a = chroma * Math.cos(Math.toRadians(degrees));
    double b = chroma * Math.sin(Math.toRadians(degrees));
    double l = Math.pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    double m = Math.pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    double s = Math.pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    return (encode(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16)
        | (encode(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8)
        | encode(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
  }

  private static int encode(double linear) {
    double value = linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    return (int) Math.round(255 * Math.max(0, Math.min(1, value)));
  }
}
