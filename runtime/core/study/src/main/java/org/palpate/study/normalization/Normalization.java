package org.palpate.study.normalization;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Measurements;
import org.palpate.api.Settings;
import org.palpate.diagnostics.screen.ScanScreen;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.anysize.AnySizeRecipe;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.Torch;
import org.palpate.diffusion.fast.ImageRecipe;
import org.palpate.diffusion.fast.LinearGuess;
import org.palpate.diffusion.fast.NoiseLevels;
import org.palpate.diffusion.fast.VectorRecipe;
import org.palpate.diffusion.ncsn.Annealing;
import org.palpate.diffusion.ncsn.NcsnRecipe;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.diffusion.recipe.Tuning;
import org.palpate.study.anysize.AnySizeSetup;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.dataset.Unknowns;
import org.palpate.study.encoding.FieldScale;
import org.palpate.study.encoding.ScanAxes;
import org.palpate.study.encoding.ScanInvariance;
import org.palpate.study.encoding.ScanScale;
import org.palpate.study.file.Chosen;
import org.palpate.study.file.Identity;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;
import org.palpate.study.store.Archive;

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
 * @param namedRecipe the recipe's name and constants
 * @param invariance what is taken off a scan before any of the scales applies
 */
public record Normalization(
    Identity identity,
    double largest,
    FieldScale field,
    @Nullable ParametersToField painting,
    ScanScale scan,
    @Nullable ScanAxes axes,
    NoiseLevels levels,
    @Nullable LinearGuess guess,
    @Nullable Annealing annealing,
    ScanScreen screen,
    NamedRecipe namedRecipe,
    ScanInvariance invariance) {
  // The constant that says up to what size a scan leaves a vector's guess as it is.
  private static final String SHORT_SCAN = "short-scan";

  // Below this many values a step's cost is all overhead, so larger batches come free.
  private static final int SMALL_PROBLEM = 128;
  private static final int SMALL_PROBLEMS_BATCH = 256;

  /** With the recipe of version 1 that these scales imply, and no invariance. */
  public Normalization(
      Identity identity,
      double largest,
      FieldScale field,
      @Nullable ParametersToField painting,
      ScanScale scan,
      @Nullable ScanAxes axes,
      NoiseLevels levels,
      @Nullable LinearGuess guess,
      @Nullable Annealing annealing,
      ScanScreen screen) {
    this(
        identity,
        largest,
        field,
        painting,
        scan,
        axes,
        levels,
        guess,
        annealing,
        screen,
        FirstRecipes.of(
            annealing, guess, painting == null ? field : painting.parameters(), scan, axes),
        ScanInvariance.none(scan.spec()));
  }

  /** For a recipe that prepares scans by itself: it has no mean image, and no screen. */
  public static Normalization unfitted(
      Identity identity,
      double largest,
      FieldScale field,
      FieldSpec scan,
      NoiseLevels levels,
      NamedRecipe recipe) {
    return new Normalization(
        identity,
        largest,
        field,
        null,
        ScanScale.unfitted(scan),
        null,
        levels,
        null,
        null,
        ScanScreen.NONE,
        recipe,
        ScanInvariance.none(scan));
  }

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
    if (study.train().get(Keys.RECIPE) == Keys.Recipe.ANY_SIZE) {
      AnySizeSetup setup = AnySizeSetup.fit(study, dataset);
      return unfitted(
          identity(study, dataset),
          largest,
          FieldScale.fit(dataset.training()),
          dataset.scanSpec(),
          setup.recipe().levels(),
          new NamedRecipe(AnySizeRecipe.NAME, setup.constants()));
    }
    Scanner scanner = Scanner.of(study, new Measurements(dataset.scanSpec(), largest));
    NoisyPairs training = new NoisyPairs(dataset.training(), scanner);
    ScanInvariance invariance = ScanInvariance.fit(study, training);
    Scanner reducing = scanner.followedBy(invariance::apply);
    NoisyPairs reduced = new NoisyPairs(dataset.training(), reducing);
    // Parameters must stay within their bounds, which only the draws reveal.
    FieldScale sampled =
        study.infer() == Keys.Infer.FIELD
            ? FieldScale.fit(training.pairs())
            : FieldScale.fit(dataset).withoutMargins();
    boolean painted = study.infer() == Keys.Infer.FIELD_FROM_PARAMETERS;
    boolean ncsn = study.train().get(Keys.RECIPE) == Keys.Recipe.NCSN;
    ScanScale scan = ScanScale.fit(reduced, study.seed(), ncsn);
    int components = study.train().get(Keys.SCAN_COMPONENTS);
    boolean vector = !ncsn && sampled.spec().pixels() == 1;
    boolean condensed =
        vector && !scan.takesHoles() && components > 0 && scan.shape().size() > components;
    ScanAxes axes = condensed ? ScanAxes.fit(reduced, scan, components, study.seed()) : null;
    NamedRecipe recipe = newRecipe(ncsn, vector);
    boolean small = condensed || sampled.shape().size() + scan.shape().size() <= SMALL_PROBLEM;
    Normalization scales =
        new Normalization(
            identity(study, dataset),
            largest,
            painted ? FieldScale.fit(unknowns.answers().training()) : sampled,
            painted ? new ParametersToField(sampled, unknowns.constants()) : null,
            scan,
            axes,
            Schedules.levels(training.pairs(), sampled),
            null,
            ncsn ? Schedules.annealing(study.train(), training.pairs(), sampled) : null,
            ScanScreen.fit(reduced, new NoisyPairs(dataset.heldOut(), reducing), study.seed()),
            small ? recipe.withBatch(SMALL_PROBLEMS_BATCH) : recipe,
            invariance);
    return vector
        ? scales.with(LinearGuess.fit(scales.encoded(training, study.seed(), "guess")))
        : scales;
  }

  private static NamedRecipe newRecipe(boolean ncsn, boolean vector) {
    if (ncsn) {
      return new NamedRecipe(NcsnRecipe.NAME, NcsnRecipe.DEFAULTS);
    }
    return vector
        ? new NamedRecipe(VectorRecipe.NAME, VectorRecipe.DEFAULTS.with(SHORT_SCAN, 32))
        : new NamedRecipe(ImageRecipe.NAME, ImageRecipe.DEFAULTS);
  }

  private Normalization with(LinearGuess fitted) {
    return new Normalization(
        identity,
        largest,
        field,
        painting,
        scan,
        axes,
        levels,
        fitted,
        annealing,
        screen,
        namedRecipe,
        invariance);
  }

  /** Reads it from its own file or from a model. */
  public static Normalization from(Archive archive, String source) {
    return StoredNormalization.read(archive, source);
  }

  /** Adds it to an archive. */
  public Archive into(Archive archive) {
    return StoredNormalization.write(this, archive);
  }

  /** The scale of what the network draws. */
  public FieldScale sampled() {
    return painting == null ? field : painting.parameters();
  }

  /** A scan as the network sees it. */
  public float[] encode(Field measured) {
    return axes == null ? scaled(measured) : axes.encode(scaled(measured));
  }

  /** The same before it is cut down to any principal components. */
  float[] scaled(Field measured) {
    return scan.encode(invariance.apply(measured));
  }

  /** What seems wrong with a scan, apart from all that the model is invariant to. */
  public List<String> warnings(Field measured) {
    return screen.warnings(invariance.apply(measured), invariance.removed());
  }

  /** The training settings in effect where a study with this identity leaves them out. */
  public Identity withTrainingDefaults(Identity given) {
    Tuning tuning = recipe().tuning();
    Identity defaults =
        Identity.EMPTY
            .with("train.batch", namedRecipe.batch())
            .withNumber("train.learning-rate", tuning.learningRate());
    return (given.values().containsKey("train.minutes")
            ? defaults
            : defaults.with("train.steps", tuning.steps()))
        .and(given);
  }

  /** The sampler's steps under a study's {@code sample} section. */
  public int samplerSteps(Settings sample) {
    return sample.find(Keys.SAMPLER_STEPS).map(recipe()::stepsFor).orElse(recipe().steps());
  }

  /** The recipe for these shapes and noise levels. */
  public Recipe recipe() {
    TensorShape y = axes == null ? scan.shape() : axes.shape();
    TensorShape x = sampled().shape();
    Constants constants = namedRecipe.constants();
    return switch (namedRecipe.name()) {
      case ImageRecipe.NAME -> new ImageRecipe(y, x, levels, constants);
      case VectorRecipe.NAME ->
          new VectorRecipe(
              y,
              x,
              Objects.requireNonNull(guess),
              sampled().bounds(),
              scan.shape().size() > constants.count(SHORT_SCAN),
              constants);
      case AnySizeRecipe.NAME -> anySize().orElseThrow().recipe();
      case NcsnRecipe.NAME -> new NcsnRecipe(y, x, Objects.requireNonNull(annealing), constants);
      default ->
          throw new IllegalArgumentException(
              "this Palpate knows no recipe '" + namedRecipe.name() + "'; a newer one may");
    };
  }

  /** How it takes scans of any size, if it does. */
  public Optional<AnySizeSetup> anySize() {
    return namedRecipe.name().equals(AnySizeRecipe.NAME)
        ? Optional.of(new AnySizeSetup(scan.spec(), namedRecipe.constants()))
        : Optional.empty();
  }

  /** A specimen's field as results give it: for scans of any size, over its background. */
  public Field asAnswered(Field truth) {
    return anySize().isPresent() ? AnySizeSetup.overBackground(truth) : truth;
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
    return anySize()
        .map(setup -> setup.windows(pairs, largest, seed, purpose))
        .orElseGet(() -> new EncodedPairs(this, pairs, seed, purpose));
  }
}
