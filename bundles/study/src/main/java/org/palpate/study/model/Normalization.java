package org.palpate.study.model;

import java.util.List;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.palpate.api.InputException;
import org.palpate.api.Measurements;
import org.palpate.api.Settings;
import org.palpate.diagnostics.ScanScreen;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.Torch;
import org.palpate.diffusion.fast.FastRecipe;
import org.palpate.diffusion.fast.NoiseLevels;
import org.palpate.diffusion.fast.Pairs;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.file.Chosen;
import org.palpate.study.file.Identity;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;
import org.palpate.study.store.Archive;
import org.palpate.study.store.Format;

/**
 * All that is derived from the dataset and the noise before training.
 *
 * @param largest the largest absolute noise-free measurement, which relative noise refers to
 * @param screen tells scans that are unlike the dataset's
 */
public record Normalization(
    Identity identity,
    double largest,
    FieldScale field,
    ScanScale scan,
    NoiseLevels levels,
    ScanScreen screen) {
  private static final String ENTRY = "normalization.json";
  private static final Format<Document> FORMAT =
      new Format<>("palpate-normalization", 1, Document.class);
  private static final int FIELDS_FOR_LEVELS = 256;

  record Document(
      Identity identity,
      double largest,
      FieldScale field,
      ScanScale.Numbers scan,
      NoiseLevels levels) {}

  /** What the result for this study and dataset depends on. */
  public static Identity identity(Study study, Dataset dataset) {
    return dataset.identity().and(study.noiseIdentity()).with("seed", study.seed());
  }

  /** Works it out from the training pairs; the held-out ones set the screen's thresholds. */
  public static Normalization fit(Study study, Dataset dataset) {
    double largest =
        IntStream.range(0, dataset.count())
            .mapToDouble(pair -> Scanner.largest(dataset.y(pair)))
            .max()
            .orElseThrow();
    Scanner scanner = Scanner.of(study, new Measurements(dataset.scanSpec(), largest));
    NoisyPairs training = new NoisyPairs(dataset.training(), scanner);
    FieldScale field = FieldScale.fit(training.pairs());
    List<float[]> some =
        IntStream.range(0, Math.min(FIELDS_FOR_LEVELS, training.count()))
            .mapToObj(pair -> field.encode(training.pairs().x(pair)))
            .toList();
    return new Normalization(
        identity(study, dataset),
        largest,
        field,
        ScanScale.fit(training, study.seed()),
        NoiseLevels.of(some),
        ScanScreen.fit(training, new NoisyPairs(dataset.heldOut(), scanner), study.seed()));
  }

  /** Reads it from its own file or from a model. */
  public static Normalization from(Archive archive, String source) {
    Document stored = FORMAT.decode(archive.bytes(ENTRY), source);
    try {
      return new Normalization(
          stored.identity,
          stored.largest,
          stored.field,
          new ScanScale(stored.scan, archive.vector("scan-mean")),
          stored.levels,
          ScanScreen.restore(stored.scan.spec(), archive.vectors("screen/")));
    } catch (IllegalArgumentException e) {
      throw new InputException(source + ": the file is damaged: " + e.getMessage(), e);
    }
  }

  /** Adds it to an archive. */
  public Archive into(Archive archive) {
    archive.put(
        ENTRY, FORMAT.encode(new Document(identity, largest, field, scan.numbers(), levels)));
    new TreeMap<>(screen.arrays()).forEach((name, values) -> archive.put("screen/" + name, values));
    return archive.put("scan-mean", scan.mean());
  }

  /** The sampler's steps under a study's {@code sample} section. */
  public int samplerSteps(Settings sample) {
    return sample.find(Keys.SAMPLER_STEPS).orElse(levels.steps());
  }

  /** The recipe for these shapes and noise levels. */
  public FastRecipe recipe() {
    return new FastRecipe(scan.shape(), field.shape(), levels);
  }

  /** The network that an architecture builds for these shapes. */
  public Network network(Chosen<ScoreArchitecture> architecture, long seed) {
    NetworkShapes shapes = recipe().shapes();
    // Building a block can be the first thing to touch DJL.
    Torch.engine();
    return new Network(architecture.call((a, settings) -> a.build(settings, shapes)), shapes, seed);
  }

  /** The study's noise, at this dataset's scale. */
  public Scanner scanner(Study study) {
    return Scanner.of(study, new Measurements(scan.spec(), largest));
  }

  /** Pairs as the network sees them. */
  public Pairs encoded(NoisyPairs pairs) {
    return new Pairs() {
      @Override
      public int count() {
        return pairs.count();
      }

      @Override
      public float[] field(int index) {
        return field.encode(pairs.pairs().x(index));
      }

      @Override
      public float[] scan(int index, RandomGenerator random) {
        return scan.encode(pairs.scan(index, random));
      }
    };
  }
}
