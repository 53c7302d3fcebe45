package org.palpate.study.model;

import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.InputException;
import org.palpate.api.Measurements;
import org.palpate.api.Settings;
import org.palpate.diagnostics.ScanScreen;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.Torch;
import org.palpate.diffusion.fast.ImageRecipe;
import org.palpate.diffusion.fast.LinearGuess;
import org.palpate.diffusion.fast.NoiseLevels;
import org.palpate.diffusion.fast.VectorRecipe;
import org.palpate.diffusion.ncsn.Annealing;
import org.palpate.diffusion.ncsn.NcsnRecipe;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.dataset.Unknowns;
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
 * @param field the scale of what results hold
 * @param painting where the network samples parameters, from which the prior makes that field
 * @param axes where the network sees a scan's principal components
 * @param guess where the recipe is {@code fast} and samples a vector
 * @param annealing where the recipe is {@code ncsn}
 * @param screen tells scans that are unlike the dataset's
 */
public record Normalization(
    Identity identity,
    double largest,
    FieldScale field,
    @Nullable Painting painting,
    ScanScale scan,
    @Nullable ScanAxes axes,
    NoiseLevels levels,
    @Nullable LinearGuess guess,
    @Nullable Annealing annealing,
    ScanScreen screen) {
  private static final int SHORT_SCAN = 32;
  private static final String ENTRY = "normalization.json";
  private static final Format<Document> FORMAT =
      new Format<>("palpate-normalization", 1, Document.class);

  record Document(
      Identity identity,
      double largest,
      FieldScale field,
      @Nullable Painting painting,
      ScanScale.Numbers scan,
      boolean axes,
      NoiseLevels levels,
      @Nullable LinearGuess guess,
      @Nullable Annealing annealing) {}

  /** What the result for this study and dataset depends on. */
  public static Identity identity(Study study, Dataset dataset) {
    return dataset
        .identity()
        .and(study.noiseIdentity())
        .and(study.scalingIdentity())
        .with("seed", study.seed());
  }

  /** Works it out from the training pairs; the held-out ones set the screen's thresholds. */
  public static Normalization fit(Study study, Unknowns unknowns) {
    Dataset dataset = unknowns.sampled();
    double largest =
        IntStream.range(0, dataset.count())
            .mapToDouble(pair -> Scanner.largest(dataset.y(pair)))
            .max()
            .orElseThrow();
    Scanner scanner = Scanner.of(study, new Measurements(dataset.scanSpec(), largest));
    NoisyPairs training = new NoisyPairs(dataset.training(), scanner);
    // Parameters must stay within their bounds, which only the draws reveal.
    FieldScale sampled =
        study.infer() == Keys.Infer.FIELD
            ? FieldScale.fit(training.pairs())
            : FieldScale.fit(dataset).withoutMargins();
    boolean painted = study.infer() == Keys.Infer.FIELD_FROM_PARAMETERS;
    boolean ncsn = study.train().get(Keys.RECIPE) == Keys.Recipe.NCSN;
    ScanScale scan = ScanScale.fit(training, study.seed(), ncsn);
    int components = study.train().get(Keys.SCAN_COMPONENTS);
    boolean vector = !ncsn && sampled.spec().pixels() == 1;
    boolean condensed =
        vector && !scan.takesHoles() && components > 0 && scan.shape().size() > components;
    Normalization scales =
        new Normalization(
            identity(study, dataset),
            largest,
            painted ? FieldScale.fit(unknowns.answers().training()) : sampled,
            painted ? new Painting(sampled, unknowns.constants()) : null,
            scan,
            condensed ? ScanAxes.fit(training, scan, components, study.seed()) : null,
            Schedules.levels(training.pairs(), sampled),
            null,
            ncsn ? Schedules.annealing(study.train(), training.pairs(), sampled) : null,
            ScanScreen.fit(training, new NoisyPairs(dataset.heldOut(), scanner), study.seed()));
    return vector
        ? scales.with(LinearGuess.fit(scales.encoded(training, study.seed(), "guess")))
        : scales;
  }

  private Normalization with(LinearGuess fitted) {
    return new Normalization(
        identity, largest, field, painting, scan, axes, levels, fitted, annealing, screen);
  }

  /** Reads it from its own file or from a model. */
  public static Normalization from(Archive archive, String source) {
    Document stored = FORMAT.decode(archive.bytes(ENTRY), source);
    try {
      ScanScale scan = new ScanScale(stored.scan, archive.vector("scan-mean"));
      return new Normalization(
          stored.identity,
          stored.largest,
          stored.field,
          stored.painting,
          scan,
          stored.axes
              ? ScanAxes.restore(
                  archive.vector("scan-axes"), archive.vector("scan-gains"), scan.shape().size())
              : null,
          stored.levels,
          stored.guess,
          stored.annealing,
          ScanScreen.restore(stored.scan.spec(), archive.vectors("screen/")));
    } catch (IllegalArgumentException e) {
      throw new InputException(source + ": the file is damaged: " + e.getMessage(), e);
    }
  }

  /** Adds it to an archive. */
  public Archive into(Archive archive) {
    archive.put(
        ENTRY,
        FORMAT.encode(
            new Document(
                identity,
                largest,
                field,
                painting,
                scan.numbers(),
                axes != null,
                levels,
                guess,
                annealing)));
    new TreeMap<>(screen.arrays()).forEach((name, values) -> archive.put("screen/" + name, values));
    if (axes != null) {
      archive.put("scan-axes", axes.flat()).put("scan-gains", axes.gains());
    }
    return archive.put("scan-mean", scan.mean());
  }

  /** The scale of what the network draws. */
  public FieldScale sampled() {
    return painting == null ? field : painting.parameters();
  }

  /** A scan as the network sees it. */
  public float[] encode(Field measured) {
    return axes == null ? scan.encode(measured) : axes.encode(scan.encode(measured));
  }

  /** The sampler's steps under a study's {@code sample} section. */
  public int samplerSteps(Settings sample) {
    return sample.find(Keys.SAMPLER_STEPS).map(recipe()::stepsFor).orElse(recipe().steps());
  }

  /** The recipe for these shapes and noise levels. */
  public Recipe recipe() {
    TensorShape y = axes == null ? scan.shape() : axes.shape();
    TensorShape x = sampled().shape();
    if (annealing != null) {
      return new NcsnRecipe(y, x, annealing);
    }
    return guess != null
        ? new VectorRecipe(y, x, guess, sampled().bounds(), scan.shape().size() > SHORT_SCAN)
        : new ImageRecipe(y, x, levels);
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

  /** Pairs as the network sees them; the seed and the purpose decide their noise. */
  public Pairs encoded(NoisyPairs pairs, long seed, String purpose) {
    return new EncodedPairs(this, pairs, seed, purpose);
  }
}
