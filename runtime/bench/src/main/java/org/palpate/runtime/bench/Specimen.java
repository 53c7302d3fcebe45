package org.palpate.runtime.bench;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.palpate.api.NumericArray;
import org.palpate.study.store.Format;

/** The files of one simulated plate, which {@code specimens.py} describes. */
record Specimen(Path folder, String name) {
  private static final Format<Drawn> DRAWN = new Format<>("palpate-specimen", 1, Drawn.class);
  private static final Format<Baselines> BASELINES =
      new Format<>("palpate-baselines", 1, Baselines.class);

  /** What was drawn. Inclusion k has the label k + 1. */
  record Drawn(String load, List<Double> ratios) {}

  /** Each method's RMSE, by the value of its one setting. */
  record Baselines(
      @JsonProperty("inverse-strain") Map<String, Double> inverseStrain,
      @JsonProperty("total-variation") Map<String, Double> totalVariation) {}

  /**
   * The first specimens. Python is needed only for those that are not yet in the bench's folder.
   */
  static List<Specimen> first(Bench bench, int count) throws IOException, InterruptedException {
    Path folder = bench.work().resolve("specimens");
    List<Specimen> specimens =
        IntStream.range(0, count)
            .mapToObj(i -> new Specimen(folder, String.format(Locale.ROOT, "%03d", i)))
            .toList();
    for (var step :
        List.of(Map.entry("specimens.py", ".json"), Map.entry("baselines.py", "-baselines.json"))) {
      if (!specimens.stream().allMatch(each -> Files.exists(each.file(step.getValue())))) {
        bench.memory().say("running " + step.getKey() + ", which needs FEniCS and SciPy");
        new ComparisonScript(bench, step.getKey(), List.of(folder, count));
      }
    }
    return specimens;
  }

  Path scan() {
    return file(".csv");
  }

  NumericArray truth() {
    return Accuracy.read(folder, name + "-truth.npy");
  }

  double[] labels() {
    return Accuracy.read(folder, name + "-labels.npy").values();
  }

  Drawn drawn() throws IOException {
    return DRAWN.read(file(".json")).orElseThrow();
  }

  Baselines baselines() throws IOException {
    return BASELINES.read(file("-baselines.json")).orElseThrow();
  }

  private Path file(String ending) {
    return folder.resolve(name + ending);
  }
}
