package org.palpate.study.normalization;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.Measurements;
import org.palpate.api.Prior;
import org.palpate.api.Settings;
import org.palpate.diagnostics.screen.ScanScreen;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.PyTorch;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.diffusion.recipe.Tuning;
import org.palpate.study.anysize.AnySizeSetup;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.dataset.Unknowns;
import org.palpate.study.encoding.FieldScale;
import org.palpate.study.encoding.ScaleText;
import org.palpate.study.encoding.ScanAxes;
import org.palpate.study.encoding.ScanInvariance;
import org.palpate.study.encoding.ScanScale;
import org.palpate.study.encoding.ScanTransforms;
import org.palpate.study.encoding.Transform;
import org.palpate.study.file.Chosen;
import org.palpate.study.file.Identity;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Source;
import org.palpate.study.file.Study;
import org.palpate.study.store.Archive;

/**
 * All that is derived from the dataset and the noise before training.
 *
 * @param largest the largest absolute noise-free measurement, which relative noise refers to
 * @param field the scale of what results hold
 * @param parametersToField present if the network samples parameters, from which the prior makes
 *     that field
 * @param axes present if the network sees a scan's principal components
 * @param inputs how scans are prepared for the recipe
 * @param screen recognizes scans that are unlike the dataset's
 * @param namedRecipe the recipe's name and constants
 * @param invariance what is taken off a scan before any of the scales applies
 * @param numbers those that are inferred with the field, and those known for each scan
 */
public record Normalization(
    Identity identity,
    double largest,
    FieldScale field,
    @Nullable ParametersToField parametersToField,
    ScanScale scan,
    @Nullable ScanAxes axes,
    Recipe.Inputs inputs,
    ScanScreen screen,
    NamedRecipe namedRecipe,
    ScanInvariance invariance,
    NumberScales numbers) {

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
    Recipe.Inputs inputs = study.recipe().installed().service().inputs();
    if (inputs == Recipe.Inputs.ANY_SIZE) {
      // Such scans are prepared by their setup, so there is no mean image and no screen.
      return new Normalization(
              identity(study, dataset),
              largest,
              FieldScale.fit(dataset.training()),
              null,
              ScanScale.unfitted(dataset.scanSpec()),
              null,
              inputs,
              ScanScreen.NONE,
              new NamedRecipe(study.recipe().type(), AnySizeSetup.fit(study, dataset).constants()),
              ScanInvariance.none(dataset.scanSpec()),
              NumberScales.NONE)
          .withDerivedConstants(study, training);
    }
    ScanInvariance invariance = ScanInvariance.fit(study, training);
    Scanner reducing = scanner.followedBy(invariance::apply);
    NoisyPairs reduced = new NoisyPairs(dataset.training(), reducing);
    boolean choose = study.train().get(Keys.CHOOSE_SCALES);
    FieldScale sampled = FieldScale.fit(dataset, declared(study), choose);
    ScanTransforms transforms = choose ? transforms(study, reduced) : ScanTransforms.NONE;
    boolean viaParameters = study.infer() == Keys.Infer.FIELD_FROM_PARAMETERS;
    boolean standard = inputs == Recipe.Inputs.STANDARD;
    ScanScale scan = ScanScale.fit(reduced, transforms, study.seed(), !standard);
    int components = study.train().get(Keys.SCAN_COMPONENTS);
    boolean vector = standard && sampled.spec().pixels() == 1;
    boolean projected =
        vector && !scan.takesHoles() && components > 0 && scan.shape().size() > components;
    ScanAxes axes = projected ? ScanAxes.fit(reduced, scan, components, study.seed()) : null;
    return new Normalization(
            identity(study, dataset),
            largest,
            viaParameters ? FieldScale.fit(unknowns.answers().training()) : sampled,
            viaParameters ? new ParametersToField(sampled, unknowns.constants()) : null,
            scan,
            axes,
            inputs,
            ScanScreen.fit(
                reduced,
                new NoisyPairs(dataset.heldOut(), reducing),
                study.seed(),
                transforms.forScreen(scan.spec())),
            new NamedRecipe(
                study.recipe().type(), axes == null ? Constants.NONE : ScanAxes.WEIGHTING),
            invariance,
            NumberScales.fit(study, dataset, reduced))
        .withDerivedConstants(study, training);
  }

  private static Map<String, Distribution> declared(Study study) {
    return study.source() instanceof Source.Simulated simulated
        ? simulated.prior().call(Prior::distributions)
        : Map.of();
  }

  private static ScanTransforms transforms(Study study, NoisyPairs pairs) {
    return ScanTransforms.fit(
        pairs.pairs().scanSpec(),
        pairs.count(),
        i -> pairs.scan(i, Seeds.random(study.seed(), "normalize", i)));
  }

  private Normalization withDerivedConstants(Study study, NoisyPairs training) {
    Pairs pairs = encoded(training, study.seed(), "guess");
    Constants derived =
        study.recipe().call((recipe, settings) -> recipe.derive(settings, problem(), pairs));
    try {
      derived.require(derived);
      derived.tuning();
    } catch (IllegalArgumentException e) {
      throw study
          .train()
          .locate(
              Keys.RECIPE.invalid(
                  "'%s' cannot be used: %s".formatted(namedRecipe.name(), e.getMessage())));
    }
    return with(new NamedRecipe(namedRecipe.name(), derived.and(namedRecipe.constants())));
  }

  /** The same with other constants. */
  public Normalization with(NamedRecipe recipe) {
    return new Normalization(
        identity,
        largest,
        field,
        parametersToField,
        scan,
        axes,
        inputs,
        screen,
        recipe,
        invariance,
        numbers);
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
    return parametersToField == null ? field : parametersToField.parameters();
  }

  /** Which channels are not on a plain linear scale, in one line; empty if all are. */
  public String scales() {
    return anySize().isPresent()
        ? ""
        : ScaleText.of(sampled(), scan.spec(), scan.numbers().transforms());
  }

  /** True when any channel's transform is not the one that its kind states. */
  public boolean hasChosenScales() {
    Transform stated = Transform.statedBy(sampled().spec());
    return !scan.numbers().transforms().equals(ScanTransforms.NONE)
        || sampled().channels().stream().anyMatch(channel -> !channel.transform().equals(stated));
  }

  /** What {@link #scales} would say if they were chosen from these pairs now. */
  public String scalesIfChosen(Study study, Dataset pairs) {
    NoisyPairs reduced =
        new NoisyPairs(pairs.training(), scanner(study).followedBy(invariance::apply));
    return ScaleText.of(
        FieldScale.fit(pairs, Map.of(), true), scan.spec(), transforms(study, reduced));
  }

  /** A scan as the network sees it, with its known values. Those are given by their keys. */
  public float[] encode(Field measured, Map<String, Double> known) {
    return numbers.withKnown(encode(measured), known, problem().scan());
  }

  /** The scan's own part of that. */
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

  /** The same, and what seems wrong with its known values. */
  public List<String> warnings(Field measured, Map<String, Double> known) {
    return Stream.concat(
            numbers.warnings(invariance.apply(measured), known).stream(),
            warnings(measured).stream())
        .toList();
  }

  /** The training settings in effect where a study with this identity leaves them out. */
  public Identity withTrainingDefaults(Identity given) {
    Tuning tuning = namedRecipe.tuning();
    Identity defaults =
        Identity.EMPTY
            .with("train.batch", tuning.batch())
            .withNumber("train.learning-rate", tuning.learningRate());
    return (given.values().containsKey("train.minutes")
            ? defaults
            : defaults.with("train.steps", tuning.steps()))
        .and(given);
  }

  /** The sampler's steps under a study's {@code sample} section. */
  public int samplerSteps(Settings sample) {
    return sample
        .find(Keys.SAMPLER_STEPS)
        .map(namedRecipe.constants()::stepsFor)
        .orElse(namedRecipe.tuning().samplerSteps());
  }

  /** The shapes and the bounds that the recipe works with. */
  public Problem problem() {
    return anySize()
        .map(AnySizeSetup::problem)
        .orElseGet(
            () ->
                numbers.extend(
                    new Problem(
                        axes == null ? scan.shape() : axes.shape(),
                        sampled().shape(),
                        sampled().bounds(),
                        scan.shape().size())));
  }

  /** The formulas of a study's recipe, with these constants. */
  public Formulas formulas(Study study) {
    return study.recipe().call((recipe, settings) -> formulas(recipe));
  }

  /** The same for the recipe that {@link #namedRecipe} names. */
  public Formulas formulas(Recipe recipe) {
    return recipe.formulas(problem(), namedRecipe.constants());
  }

  /** How it takes scans of any size, if it does. */
  public Optional<AnySizeSetup> anySize() {
    return inputs == Recipe.Inputs.ANY_SIZE
        ? Optional.of(new AnySizeSetup(scan.spec(), namedRecipe.constants()))
        : Optional.empty();
  }

  /** A specimen's field as results give it: for scans of any size, over its background. */
  public Field asAnswered(Field truth) {
    return anySize().isPresent() ? AnySizeSetup.overBackground(truth) : truth;
  }

  /** The network that an architecture builds for these formulas. */
  public Network network(Formulas formulas, Chosen<ScoreArchitecture> architecture, long seed) {
    NetworkShapes shapes = formulas.shapes();
    // Building a block can be the first thing to touch DJL.
    PyTorch.engine();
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
        .orElseGet(
            () -> {
              Pairs plain = new EncodedPairs(this, pairs, seed, purpose);
              return numbers.isEmpty() ? plain : numbers.extend(plain, pairs.pairs(), problem());
            });
  }
}
