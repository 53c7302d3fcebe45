package org.palpate.study.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.palpate.api.Draw;
import org.palpate.api.InputException;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.file.Study;
import org.palpate.study.file.StudyNumber;

/**
 * The values of a study's inferred and known numbers, for each pair. Those of the noise are in no
 * file: they follow from the seed, so changing the noise costs no solve.
 *
 * @param stored the numbers that were drawn with the specimens, by shard and row
 */
record NumberTable(long seed, List<StudyNumber> noise, List<List<Map<String, Double>>> stored) {

  // A network could learn by heart the noise level of a specimen that always has the same one.
  private static final int NOISES_PER_SPECIMEN = 16;

  static NumberTable read(Study study, Path folder, Manifest manifest) throws IOException {
    List<StudyNumber> drawn =
        study.numbers().stream().filter(n -> n.owner() != StudyNumber.Owner.NOISE).toList();
    List<List<Map<String, Double>>> stored = new ArrayList<>();
    for (Shard shard : drawn.isEmpty() ? List.<Shard>of() : manifest.shards()) {
      stored.add(
          shard.entries(folder).stream()
              .filter(entry -> entry.failure() == null)
              .map(entry -> values(study, drawn, entry.parameters()))
              .toList());
    }
    return new NumberTable(
        study.seed(),
        study.numbers().stream().filter(n -> n.owner() == StudyNumber.Owner.NOISE).toList(),
        stored);
  }

  /** Refuses a study that names a parameter which this draw lacks. */
  static void require(Study study, Draw draw) {
    values(
        study,
        study.numbers().stream().filter(n -> n.owner() == StudyNumber.Owner.PRIOR).toList(),
        draw.parameters());
  }

  private static Map<String, Double> values(
      Study study, List<StudyNumber> numbers, Map<String, Double> parameters) {
    Map<String, Double> values = new HashMap<>();
    for (StudyNumber number : numbers) {
      double value =
          number.varies()
              ? parameters.getOrDefault(number.key(), Double.NaN)
              : number.quantile(0.5);
      if (!Double.isFinite(value)) {
        throw new InputException(
            "%s: %s.%s names the prior's parameter '%s', but a draw has no such number; it has %s"
                .formatted(
                    study.file(),
                    number.known() ? "known" : "also-infer",
                    number.name(),
                    number.key(),
                    parameters.keySet()));
      }
      values.put(number.key(), value);
    }
    return Map.copyOf(values);
  }

  /** The views to train on. A mirror image, say, may have other numbers than its specimen. */
  Views augment(Views views, boolean variantsAllowed) {
    Views kinds = variantsAllowed && stored.isEmpty() ? views.withVariants() : views;
    return noise.isEmpty() ? kinds : kinds.repeated(NOISES_PER_SPECIMEN);
  }

  /** One pair's numbers, by their keys. */
  Map<String, Double> of(int shard, int row, int draw, int view) {
    Map<String, Double> values =
        new HashMap<>(stored.isEmpty() ? Map.of() : stored.get(shard).get(row));
    if (!noise.isEmpty()) {
      values.putAll(
          StudyNumber.sample(
              noise, Seeds.random(seed, "noise settings", ((long) view << 32) | draw)));
    }
    return values;
  }
}
