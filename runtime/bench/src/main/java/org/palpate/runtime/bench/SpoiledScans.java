package org.palpate.runtime.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;

/** How often the ready-made models warn: of sound scans, and of spoiled copies of measured ones. */
final class SpoiledScans {
  /** About the noise of the measured plates, in cells. */
  private static final double NOISE = 0.002;

  private static final List<Map.Entry<String, UnaryOperator<PointScan>>> OF_ANY_SCAN =
      List.of(
          Map.entry("noise alone", scan -> noise(scan, 0.1)),
          Map.entry("no load", scan -> noise(scan, NOISE).turned(0.5).shifted(0.3, -0.2)),
          Map.entry("scrambled order", SpoiledScans::scrambled),
          Map.entry("columns for rows", SpoiledScans::columnsForRows));

  // These turn an even stretch into another even strain, which a homogeneous plate does explain.
  private static final List<Map.Entry<String, UnaryOperator<PointScan>>> OF_PLATES_WITH_A_DIGIT =
      List.of(
          Map.entry("components swapped", scan -> scan.map(p -> p.moving(p.v(), p.u()))),
          Map.entry("u reversed", scan -> scan.map(p -> p.moving(-p.u(), p.v()))),
          Map.entry("v reversed", scan -> scan.map(p -> p.moving(p.u(), -p.v()))));

  private SpoiledScans() {}

  static List<Figure> warnings(Bench bench, Answers answers, int specimens) throws Exception {
    Map<String, PointScan> scans = new LinkedHashMap<>();
    int sound = 0;
    for (String name : PrintedPlates.ALL) {
      sound += answers.plate(PrintedPlates.file(bench, name)).warned() ? 1 : 0;
      scans.put(name, PrintedPlates.read(bench, name));
    }
    sound += answers.ultrasound(UltrasoundPhantom.file(bench)).warned() ? 1 : 0;
    scans.put(UltrasoundPhantom.NAME, UltrasoundPhantom.read(bench));
    int copies = 0;
    // If copies could not be read at all, their refusals below would count as successes.
    for (var scan : scans.entrySet()) {
      copies += answers.copy(scan.getKey() + "-copy", scan.getValue()).warned() ? 1 : 0;
    }
    int simulated = 0;
    for (Specimen specimen : Specimen.first(bench, specimens)) {
      simulated += warnedOrRefused(answers.specimen(specimen.scan())) ? 1 : 0;
    }
    List<Figure> figures = new ArrayList<>();
    figures.add(Figure.of("warned: measured files", sound, "of " + scans.size()).atMost(0));
    figures.add(Figure.of("warned: unspoiled copies", copies, "of " + scans.size()).atMost(0));
    figures.add(
        Figure.of("warned or refused: specimens", simulated, "of " + specimens)
            .atMost(0.05 * specimens));
    for (var kind : OF_ANY_SCAN) {
      figures.add(caught(answers, scans, kind.getKey(), kind.getValue()));
    }
    PrintedPlates.HOMOGENEOUS.forEach(scans::remove);
    scans.remove(UltrasoundPhantom.NAME);
    for (var kind : OF_PLATES_WITH_A_DIGIT) {
      figures.add(caught(answers, scans, kind.getKey(), kind.getValue()));
    }
    return figures;
  }

  private static Figure caught(
      Answers answers, Map<String, PointScan> scans, String kind, UnaryOperator<PointScan> spoil)
      throws Exception {
    int caught = 0;
    for (var scan : scans.entrySet()) {
      String name = scan.getKey() + "-" + kind.replace(' ', '-');
      caught +=
          warnedOrRefused(answers.copyUnlessRefused(name, spoil.apply(scan.getValue()))) ? 1 : 0;
    }
    return Figure.of("warned or refused: " + kind, caught, "of " + scans.size())
        .atLeast(scans.size());
  }

  private static boolean warnedOrRefused(Optional<Answer> answer) throws IOException {
    return answer.isEmpty() || answer.get().warned();
  }

  /** White noise of so many cells in place of the displacement. */
  private static PointScan noise(PointScan scan, double cells) {
    RandomGenerator random = random(scan);
    double size = cells * scan.spacing();
    return scan.map(p -> p.moving(size * random.nextGaussian(), size * random.nextGaussian()));
  }

  static PointScan scrambled(PointScan scan) {
    int[] order = MathArrays.natural(scan.points().size());
    MathArrays.shuffle(order, random(scan));
    return scan.reordered(order);
  }

  /** The values are listed column by column, and the positions row by row. */
  static PointScan columnsForRows(PointScan scan) {
    int rows = scan.rows();
    int columns = scan.columns();
    return scan.reordered(
        IntStream.range(0, rows * columns).map(i -> i % rows * columns + i / rows).toArray());
  }

  /** Each scan gets numbers of its own, and the same ones in every run. */
  private static RandomGenerator random(PointScan scan) {
    return new MersenneTwister(Double.doubleToLongBits(scan.points().get(0).v()));
  }
}
