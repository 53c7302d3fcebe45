package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.palpate.api.NumericArray;
import org.palpate.formats.Formats;
import org.palpate.runtime.bench.Scores.Interval;

/** Printed plates in tension, measured by image correlation, whose ratios tensile tests gave. */
final class PrintedPlates {
  static final List<String> HOMOGENEOUS = frames("Soft_Homo");
  private static final List<String> STIFF2 = frames("Stiff2_Hetero");
  private static final List<String> STIFF4 = frames("Stiff4_Hetero");
  static final List<String> ALL =
      Stream.of(HOMOGENEOUS, STIFF2, STIFF4).flatMap(List::stream).toList();

  // The ratios of the tensile tests, and how far they may be wrong themselves.
  private static final double STIFF2_RATIO = 2.05;
  private static final double STIFF4_LEAST = 40;
  private static final double STIFF4_MOST = 55;
  private static final double ALLOWANCE = 0.1;

  private static final List<Map.Entry<String, UnaryOperator<PointScan>>> CHANGES =
      List.of(
          Map.entry("transposed", PointScan::transposed),
          Map.entry("mirrored", PointScan::mirrored),
          Map.entry("upside-down", scan -> scan.transposed().mirrored().transposed()),
          Map.entry("turned", scan -> scan.turned(3)),
          Map.entry("shifted", scan -> scan.shifted(2.3, -4.1)),
          Map.entry("in-mm", scan -> scan.inUnit("mm", 0.044)));

  private PrintedPlates() {}

  static List<Figure> accuracy(Bench bench, Answers answers) throws Exception {
    List<Figure> figures = new ArrayList<>();
    for (String name : STIFF2) {
      Interval ratio = ratio(answers.plate(file(bench, name)), regions(bench));
      figures.add(median(name, ratio).within(15, STIFF2_RATIO));
      figures.addAll(ends(name, ratio, STIFF2_RATIO, STIFF2_RATIO, 1.6));
    }
    for (String name : STIFF4) {
      Interval ratio = ratio(answers.plate(file(bench, name)), regions(bench));
      figures.add(median(name, ratio).atLeast(25).atMost(80));
      figures.addAll(ends(name, ratio, STIFF4_LEAST, STIFF4_MOST, 4));
    }
    for (String name : HOMOGENEOUS) {
      Answer answer = answers.plate(file(bench, name));
      double[] mean = answer.mean().values();
      double outside = Scores.share(mean, i -> true, i -> !(mean[i] >= 0.75 && mean[i] <= 1.33));
      figures.add(
          Figure.of(name + ": inclusions", answer.summary().inclusions().size(), "").atMost(0));
      figures.add(Figure.of(name + ": points outside 0.75–1.33", outside, "%").below(2));
    }
    List<Answer> all = new ArrayList<>();
    for (String name : ALL) {
      all.add(answers.plate(file(bench, name)));
    }
    figures.addAll(patches("mean", all.stream().map(Answer::mean).toList()));
    figures.addAll(patches("std", all.stream().map(Answer::std).toList()));
    return figures;
  }

  static List<Figure> invariance(Bench bench, Answers answers) throws Exception {
    List<Figure> figures = new ArrayList<>();
    for (String name : ALL) {
      double original = ratio(answers.plate(file(bench, name)), regions(bench)).median();
      PointScan scan = read(bench, name).labelled(regions(bench).values());
      for (var change : CHANGES) {
        PointScan changed = change.getValue().apply(scan);
        Answer answer = answers.copy(name + "-" + change.getKey(), changed);
        double off = 100 * Math.abs(ratio(answer, changed.labels()).median() / original - 1);
        figures.add(Figure.of(name + " " + change.getKey() + ": ratio off by", off, "%").atMost(5));
      }
    }
    return figures;
  }

  static Path file(Bench bench, String name) {
    return bench.referenceFile("measured/" + name + ".csv");
  }

  static PointScan read(Bench bench, String name) throws IOException {
    return PointScan.read(file(bench, name), "pixel", false);
  }

  private static NumericArray regions(Bench bench) {
    return new Formats().read(bench.referenceFile("measured/regions.npy"), null);
  }

  private static Interval ratio(Answer answer, NumericArray regions) {
    return Scores.ratio(answer.logSamples(regions.shape()), regions.values(), 1);
  }

  private static Figure median(String name, Interval ratio) {
    return Figure.of(name + ": median ratio", ratio.median(), "");
  }

  /**
   * The interval meets the truth, which lies from least to most, if both ends meet their targets.
   */
  static List<Figure> ends(String name, Interval ratio, double least, double most, double apart) {
    return List.of(
        Figure.of(name + ": low end of 90 %", ratio.low(), "").atMost(most * (1 + ALLOWANCE)),
        Figure.of(name + ": high end of 90 %", ratio.high(), "").atLeast(least * (1 - ALLOWANCE)),
        Figure.of(name + ": high over low end", ratio.high() / ratio.low(), "×").below(apart));
  }

  /** The network has no patches of 5 × 5 points, so those figures show what chance gives. */
  private static List<Figure> patches(String map, List<NumericArray> maps) {
    Patches four = new Patches(maps, 4);
    Patches five = new Patches(maps, 5);
    return List.of(
        Figure.of("plates' " + map + ": seams of 4 × 4 patches", four.seams(), "×"),
        Figure.of("plates' " + map + ": the same by chance (5 × 5)", five.seams(), "×"),
        Figure.of("plates' " + map + ": pattern of 4 × 4 points", four.pattern(), "%"),
        Figure.of("plates' " + map + ": the same by chance (5 × 5)", five.pattern(), "%"));
  }

  private static List<String> frames(String plate) {
    return Stream.of("0010", "0020", "0060").map(frame -> plate + "_" + frame).toList();
  }
}
