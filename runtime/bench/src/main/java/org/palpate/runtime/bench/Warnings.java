package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.palpate.api.Field;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.RunFolder;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.file.Study;
import org.palpate.study.normalization.Normalization;
import org.palpate.study.store.Archive;

/** How often the screen warns: of fresh scans from the prior, and of scans that are wrong. */
final class Warnings {
  private static final int FAMILIAR = 2000;
  private static final int EACH_KIND = 200;
  private static final int EACH_LEVEL = 600;
  private static final String ELLIPSES =
      "prior={type: inclusions, background: 0.1, modulus: 1.5, centre-x: {uniform: [0.2, 0.8]},"
          + " centre-y: {uniform: [0.2, 0.8]}, ";
  private static final List<Map.Entry<String, String>> STUDIES =
      List.of(
          Map.entry("half the noise", "noise.relative=0.025"),
          Map.entry("twice the noise", "noise.relative=0.1"),
          Map.entry("no inclusion", "prior.modulus=0.1"),
          Map.entry("a soft inclusion", "prior.modulus=0.03"),
          Map.entry("1.5 times the radius", "prior.radius=0.18"),
          Map.entry("half the radius", "prior.radius=0.06"),
          Map.entry("an inclusion at the edge", "prior.centre-x={uniform: [0, 0.08]}"),
          Map.entry(
              "two inclusions", ELLIPSES + "min-count: 2, max-count: 2, radius: 0.12, aspect: 1}"),
          Map.entry(
              "an ellipse of 4 to 1",
              ELLIPSES + "min-count: 1, max-count: 1, radius: 0.12, aspect: 4}"));
  private static final List<Map.Entry<String, UnaryOperator<Field>>> MISREADINGS =
      List.of(
          Map.entry("mm for cm", scan -> scaled(scan, 10)),
          Map.entry("m for cm", scan -> scaled(scan, 0.01)),
          Map.entry("the wrong sign", scan -> scaled(scan, -1)),
          Map.entry(
              "upside down",
              scan ->
                  moved(scan, (row, column) -> scan.get(0, scan.spec().rows() - 1 - row, column))),
          Map.entry("transposed", scan -> moved(scan, (row, column) -> scan.get(0, column, row))));

  private Warnings() {}

  static List<Figure> rates(Bench bench) throws Exception {
    Normalization scales = normalize(bench, "inclusion");
    List<Field> familiar = scans(bench.study(Bench.INCLUSION), scales, FAMILIAR);
    List<Figure> figures = new ArrayList<>();
    figures.add(
        Figure.of("warned: scans from the prior", warned(scales, familiar.stream()), "%")
            .atMost(2));
    BiConsumer<String, Stream<Field>> wrong =
        (kind, scans) ->
            figures.add(Figure.of("warned: " + kind, warned(scales, scans), "%").atLeast(95));
    for (var kind : MISREADINGS) {
      wrong.accept(kind.getKey(), familiar.stream().limit(EACH_KIND).map(kind.getValue()));
    }
    for (var kind : STUDIES) {
      wrong.accept(
          kind.getKey(),
          scans(bench.study(Bench.INCLUSION, kind.getValue()), scales, EACH_KIND).stream());
    }
    Normalization range = normalize(bench, "noise-range", Posteriors.NOISE_RANGE);
    for (String level : List.of("0.02", "0.025", "0.05")) {
      Study study = bench.study(Bench.INCLUSION, "noise.relative=" + level);
      double share = warned(range, scans(study, range, EACH_LEVEL).stream());
      figures.add(Figure.of("warned by the model for 2–12 %: noise " + level, share, "%"));
    }
    return figures;
  }

  private static Normalization normalize(Bench bench, String run, String... overrides)
      throws Exception {
    Path file = new RunFolder(bench.stage("normalize", run, false, overrides)).normalization();
    return Normalization.from(Archive.read(file), file.toString());
  }

  /** In per cent. */
  private static double warned(Normalization scales, Stream<Field> scans) {
    return scans
        .mapToDouble(scan -> scales.warnings(scan).isEmpty() ? 0 : 100)
        .average()
        .orElseThrow();
  }

  /** Scans of specimens that no dataset holds. */
  private static List<Field> scans(Study study, Normalization scales, int count)
      throws IOException, InterruptedException {
    Scanner scanner = scales.scanner(study);
    List<Field> scans = new ArrayList<>();
    try (Specimens specimens = new Specimens(study.simulated(), study.seed(), "warnings")) {
      for (int i = 0; i < count; i++) {
        scans.add(
            scanner.scan(specimens.solve(specimens.draw(i)), Seeds.random(1, "warnings-noise", i)));
      }
    }
    return scans;
  }

  private static Field scaled(Field scan, double factor) {
    return Field.generate(scan.spec(), i -> factor * scan.get(i));
  }

  private static Field moved(Field scan, BiFunction<Integer, Integer, Double> pixel) {
    int columns = scan.spec().columns();
    return Field.generate(scan.spec(), i -> pixel.apply(i / columns, i % columns));
  }
}
