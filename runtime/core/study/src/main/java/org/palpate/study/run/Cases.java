package org.palpate.study.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.Settings;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.formats.Formats;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.file.Keys;
import org.palpate.study.normalization.NumberScales;
import org.palpate.study.posterior.KnownValues;
import org.palpate.study.posterior.Summary;

/** The few held-out specimens that a run's report shows, as files like a user's own. */
public final class Cases {
  /**
   * One specimen's files, and the folder for its posterior.
   *
   * @param known the scan's known values, by name
   * @param inferred the truth of each number that is inferred with the field, by name
   */
  public record Case(
      Path scan, Path truth, Path result, Map<String, Double> known, Map<String, Double> inferred) {

    /** These options, with the scan's known values. */
    public Settings withKnown(Settings options) {
      return options.with(KnownValues.SETTING, known);
    }
  }

  private Cases() {}

  /** Writes the scans and truths, and returns the cases that have no current posterior yet. */
  public static List<Case> prepare(Run run) throws IOException, InterruptedException {
    String model = run.train().id();
    NoisyPairs unseen = run.unseen();
    int count = run.study().sample().get(Keys.SAMPLES);
    Double steps =
        (double) run.train().normalization().samplerSteps(run.study().sample().settings());
    List<Case> all = all(run);
    List<Case> open = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Case specimen = all.get(i);
      Field scan = unseen.scan(i, Seeds.random(run.study().seed(), "case", i));
      new Formats().write(specimen.scan, scan.toArray());
      new Formats()
          .write(specimen.truth, run.normalize().asAnswered(unseen.pairs().x(i)).toArray());
      if (Summary.FORMAT
          .read(specimen.result.resolve(Summary.FILE))
          .filter(summary -> summary.modelId().equals(model) && summary.count() == count)
          .filter(summary -> steps.equals(summary.figures().get(Summary.STEPS)))
          .isEmpty()) {
        open.add(specimen);
      }
    }
    return open;
  }

  static List<Case> all(Run run) throws IOException, InterruptedException {
    Path folder = run.folder().cases();
    NumberScales numbers = run.normalize().numbers();
    Dataset unseen = run.unseen().pairs();
    return IntStream.rangeClosed(1, Math.min(run.study().sample().get(Keys.CASES), unseen.count()))
        .mapToObj(
            n ->
                new Case(
                    folder.resolve("scan-" + n + ".npy"),
                    folder.resolve("truth-" + n + ".npy"),
                    folder.resolve("scan-" + n),
                    NumberScales.byName(numbers.known(), unseen.numbers(n - 1)),
                    NumberScales.byName(numbers.inferred(), unseen.numbers(n - 1))))
        .toList();
  }
}
