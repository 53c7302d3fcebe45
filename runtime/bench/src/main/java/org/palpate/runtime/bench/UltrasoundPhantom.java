package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.palpate.runtime.bench.Scores.Interval;
import org.palpate.study.inclusions.Inclusion;

/** A whole ultrasound frame of a tissue phantom, against the circle in its B-mode image. */
final class UltrasoundPhantom {
  static final String NAME = "ultrasound";

  // In mm.
  private static final double X = 18.9;
  private static final double Z = 25.5;
  private static final double DIAMETER = 9.1;
  private static final double MARGIN = 2;

  private UltrasoundPhantom() {}

  static List<Figure> accuracy(Bench bench, Answers answers) throws Exception {
    Answer answer = answers.ultrasound(file(bench));
    PointScan scan = read(bench);
    double[] beyond =
        scan.points().stream()
            .mapToDouble(point -> Math.hypot(point.x() - X, point.y() - Z) - DIAMETER / 2)
            .toArray();
    double[] labels =
        Arrays.stream(beyond)
            .map(distance -> distance <= 0 ? 1 : distance > MARGIN ? 0 : -1)
            .toArray();
    Interval ratio = Scores.ratio(answer.logSamples(scan.labels().shape()), labels, 1);
    double[] mean = answer.mean().values();
    double stiff = Scores.share(mean, i -> labels[i] == 0, i -> mean[i] > 1.5);
    List<Figure> figures = new ArrayList<>(listed(answer.summary().inclusions()));
    figures.add(
        Figure.of("ultrasound: Dice", Scores.dice(mean, i -> labels[i] == 1), "").atLeast(0.85));
    figures.add(Figure.of("ultrasound: falsely stiff points", stiff, "%").below(3));
    figures.add(Figure.of("ultrasound: the circle's median ratio", ratio.median(), ""));
    return figures;
  }

  /** The diameter and the centre are those of the likeliest inclusion, and NaN if there is none. */
  private static List<Figure> listed(List<Inclusion> inclusions) {
    long sure = inclusions.stream().filter(each -> each.probability() > 0.9).count();
    Optional<Inclusion> likeliest =
        inclusions.stream().max(Comparator.comparingDouble(Inclusion::probability));
    double diameter = likeliest.map(each -> each.diameter().median()).orElse(Double.NaN);
    double off =
        likeliest
            .map(each -> Math.hypot(each.x().median() - X, each.y().median() - Z))
            .orElse(Double.NaN);
    return List.of(
        Figure.of("ultrasound: inclusions listed", inclusions.size(), ""),
        Figure.of("ultrasound: inclusions above 0.9", (double) sure, "").atLeast(1).atMost(1),
        Figure.of("ultrasound: diameter", diameter, "mm").within(10, DIAMETER),
        Figure.of("ultrasound: centre off by", off, "mm"));
  }

  static Path file(Bench bench) {
    return bench.referenceFile("measured/" + NAME + ".csv");
  }

  static PointScan read(Bench bench) throws IOException {
    return PointScan.read(file(bench), "mm", true);
  }
}
