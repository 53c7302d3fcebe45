package org.palpate.runtime.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The benchmark of the ready-made models, on measured scans and on specimens from FEniCS.
 *
 * @param plate the model for plates: a ready-made one's name, a file or a run
 * @param ultrasound the same for the ultrasound scan
 * @param count the samples of each scan; by default the model's own number
 * @param specimens how many of the simulated specimens to answer
 */
public record Measured(
    Path plate, Path ultrasound, Set<Part> parts, @Nullable Integer count, int specimens) {
  /** Its name on the command line. */
  public static final String WORD = "measured";

  /** The number of specimens that the targets are set for. */
  public static final int SPECIMENS = 200;

  /** What can be measured alone. */
  public enum Part {
    PLATES,
    INVARIANCE,
    ULTRASOUND,
    SPECIMENS,
    WARNINGS,
    TIME;

    /** Its name on the command line. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Takes the measurements. */
  public List<Figure> measure(Bench bench) throws Exception {
    Answers answers = new Answers(bench, this);
    List<Figure> figures = new ArrayList<>();
    for (Part part : parts.stream().sorted().toList()) {
      figures.addAll(
          switch (part) {
            case PLATES -> PrintedPlates.accuracy(bench, answers);
            case INVARIANCE -> PrintedPlates.invariance(bench, answers);
            case ULTRASOUND -> UltrasoundPhantom.accuracy(bench, answers);
            case SPECIMENS -> SimulatedPlates.accuracy(bench, answers, specimens);
            case WARNINGS -> SpoiledScans.warnings(bench, answers, specimens);
            case TIME -> CommandTimes.measure(bench, this);
          });
    }
    return figures;
  }

  /** Where this benchmark's results and changed scans go. */
  static Path folder(Bench bench) {
    return bench.work().resolve(WORD);
  }
}
