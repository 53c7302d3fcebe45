package org.palpate.study.run;

import ai.djl.Device;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.diagnostics.calibration.IntervalCorrection;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.PosteriorSampler;
import org.palpate.diffusion.engine.PyTorch;
import org.palpate.diffusion.engine.TrainingPrecision;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Tuning;
import org.palpate.diffusion.script.Precision;
import org.palpate.diffusion.training.DivergedException;
import org.palpate.diffusion.training.LossPoint;
import org.palpate.diffusion.training.Trainer;
import org.palpate.diffusion.training.TrainingPlan;
import org.palpate.diffusion.training.TrainingState;
import org.palpate.study.Origin;
import org.palpate.study.Progress;
import org.palpate.study.Release;
import org.palpate.study.RunFolder;
import org.palpate.study.StageException;
import org.palpate.study.Text;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.file.Identity;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;
import org.palpate.study.model.Checkpoint;
import org.palpate.study.model.Model;
import org.palpate.study.model.ModelInfo;
import org.palpate.study.normalization.NamedRecipe;
import org.palpate.study.normalization.Normalization;

/** The train stage: steps, checkpoints, and at the end the model. */
final class Training {

  static final double CLEARLY_EARLY = 0.7;
  // A shorter training is only a trial, and the search would take longer than it did.
  private static final int FEWEST_STEPS_TO_SEARCH = 1000;

  private final Study study;
  private final RunFolder run;
  private final Dataset dataset;
  private final Normalization normalization;
  private final Progress progress;
  private final Identity identity;
  private final Path checkpoint;

  Training(
      Study study, RunFolder run, Dataset dataset, Normalization normalization, Progress progress) {
    this.study = study;
    this.run = run;
    this.dataset = dataset;
    this.normalization = normalization;
    this.progress = progress;
    identity =
        normalization.identity().and(study.train().identity()).and(study.architecture().identity());
    checkpoint = run.checkpoint();
  }

  Model complete(Device device) throws IOException, InterruptedException {
    if (Files.exists(run.model())) {
      Model stored = Model.read(run.model());
      String changes = changesSince(stored);
      if (changes.isEmpty()) {
        progress.say("train: up to date");
        reportLosses(stored.info().history(), 0);
        return withCurrentStudy(stored);
      }
      setAside(changes);
    }
    Network network =
        normalization.network(normalization.formulas(study), study.architecture(), study.seed());
    normalization
        .anySize()
        .ifPresent(setup -> setup.requireAnySize(study, normalization.formulas(study)));
    TrainingState state = resume(network);
    IntervalCalibration calibration = new IntervalCalibration(study, dataset, normalization);
    train(network, state, calibration.training(), device);
    float[] weights = state.result(normalization.namedRecipe().tuning().overfitting());
    Normalization sampling = normalization;
    Map<String, IntervalCorrection> corrections;
    try (PosteriorSampler sampler =
        new PosteriorSampler(normalization.formulas(study), network, weights, device)) {
      if (state.counters().step() >= FEWEST_STEPS_TO_SEARCH) {
        sampling = withFewestSamplerSteps(sampler);
      }
      corrections =
          calibration.corrections(
              sampler, sampling.samplerSteps(study.sample().settings()), progress);
    }
    ModelInfo info = info(network, state, corrections, device);
    Model model = new Model(run.model(), info, study.resolved(), sampling, weights);
    model.write();
    LossPoint end = model.info().end();
    progress.say(
        "train: %s steps in %s, held-out loss %s"
            .formatted(
                Text.count(end.step()), Text.duration(end.seconds()), Text.number(end.heldOut())));
    if (model.info().chosenStep() < CLEARLY_EARLY * end.step()) {
      progress.warn(
          "the held-out loss was lowest at step %d, so the model holds those weights; more pairs would help"
              .formatted(model.info().chosenStep()));
    }
    return model;
  }

  private Normalization withFewestSamplerSteps(PosteriorSampler sampler)
      throws IOException, InterruptedException {
    NamedRecipe recipe = normalization.namedRecipe();
    if (!recipe.constants().values().containsKey(Constants.MOVE_TOLERANCE)) {
      return normalization;
    }
    int most = recipe.tuning().samplerSteps();
    int steps = StepSearch.fewest(StepSearch.of(sampler, heldOut()), recipe.constants());
    progress.say(
        "train: on held-out scans, a sample needs %d of the recipe's %d steps"
            .formatted(steps, most));
    return normalization.with(
        new NamedRecipe(recipe.name(), recipe.constants().with(Constants.SAMPLER_STEPS, steps)));
  }

  private Pairs heldOut() {
    return normalization.encoded(
        new NoisyPairs(dataset.heldOut(), normalization.scanner(study)),
        study.seed(),
        "held-out scan");
  }

  /** Refuses a run whose model is missing or outdated. */
  void requireComplete() {
    String changes = changesSince(Model.read(run.path()));
    if (!changes.isEmpty()) {
      throw new InputException(
          run.path()
              + ": its study has changed since the training ("
              + changes
              + "); train it first");
    }
  }

  private String changesSince(Model stored) {
    return changesSince(stored.info().identity(), stored.normalization());
  }

  /** A study may spell out what the earlier training took as its default, or stop doing so. */
  private String changesSince(Identity earlier, Normalization then) {
    return then.withTrainingDefaults(identity).changesSince(then.withTrainingDefaults(earlier));
  }

  /** The name and the sampling defaults live in the model, and can change without training. */
  private Model withCurrentStudy(Model stored) throws IOException {
    Model updated = stored.withStudy(study);
    if (!stored.storesStudyOf(updated)) {
      updated.write();
    }
    return updated;
  }

  private TrainingState resume(Network network) throws IOException {
    if (Files.exists(checkpoint)) {
      Checkpoint stored;
      try {
        stored = Checkpoint.read(checkpoint);
      } catch (InputException e) {
        throw new InputException(e.getMessage() + ". Remove it to train from the start", e);
      }
      String changes =
          normalization
              .withTrainingDefaults(checkpointIdentity())
              .changesSince(normalization.withTrainingDefaults(stored.identity()));
      if (changes.isEmpty() && !stored.followed(normalization.namedRecipe())) {
        changes = "the recipe's constants have changed";
      }
      if (changes.isEmpty() && stored.layout().equals(network.layout())) {
        progress.say(
            "train: carrying on from step " + Text.count(stored.state().counters().step()));
        return stored.state();
      }
      setAside(changes.isEmpty() ? "the architecture has changed" : changes);
    }
    Optional<Path> earlier = study.train().settings().find(Keys.START_FROM);
    return TrainingState.fresh(
        earlier
            .map(file -> FirstWeights.from(file, network, progress))
            .orElseGet(network::initialWeights));
  }

  /** Weights that were trained on other scales are of no use, even if the study is the same. */
  private Identity checkpointIdentity() {
    return normalization.hasChosenScales()
        ? identity.with("scales", "chosen from the dataset")
        : identity;
  }

  private void setAside(String changes) throws IOException {
    RunFolderPolicy.setAside(run, run.trained(), "train: " + changes, progress);
  }

  private void train(Network network, TrainingState state, Dataset specimens, Device device)
      throws IOException, InterruptedException {
    TrainingPlan plan = plan(network, device);
    Scanner scanner = normalization.scanner(study);
    Dataset pairs = study.train().get(Keys.AUGMENT) ? specimens.augmented() : specimens;
    if (pairs.count() > specimens.count()) {
      progress.say(
          "train: %s pairs from %s specimens"
              .formatted(Text.count(pairs.count()), Text.count(specimens.count())));
    }
    Pairs training =
        normalization.encoded(new NoisyPairs(pairs, scanner), study.seed(), "training scan");
    double interval = study.train().get(Keys.CHECKPOINT_SECONDS) * 1e9;
    long saved = System.nanoTime();
    int reported = 0;
    try (Trainer trainer =
        new Trainer(
            normalization.formulas(study),
            normalization.namedRecipe().tuning(),
            network,
            plan,
            training,
            heldOut())) {
      while (!trainer.isDone(state)) {
        trainer.step(state);
        reported = reportLosses(state.counters().history(), reported);
        progress.advance("train", plan.progress(state), describe(state.counters()));
        boolean cancelled = Thread.interrupted();
        if (cancelled || trainer.isDone(state) || System.nanoTime() - saved >= interval) {
          new Checkpoint(checkpointIdentity(), normalization.namedRecipe(), network.layout(), state)
              .write(checkpoint);
          saved = System.nanoTime();
        }
        if (cancelled) {
          throw new InterruptedException();
        }
      }
    } catch (DivergedException e) {
      String kept = Files.exists(checkpoint) ? ". The last good checkpoint is " + checkpoint : "";
      throw new StageException("train stopped: " + e.getMessage() + kept, e);
    }
  }

  private Precision precision(Network network, Device device) {
    return study
        .train()
        .settings()
        .find(Keys.PRECISION)
        .orElse(TrainingPrecision.AUTO)
        .resolve(network, device);
  }

  private TrainingPlan plan(Network network, Device device) {
    Settings settings = study.train().settings();
    Optional<Double> minutes = settings.find(Keys.MINUTES);
    Tuning tuning = normalization.namedRecipe().tuning();

    return new TrainingPlan(
        study.seed(),
        settings.find(Keys.STEPS).orElse(minutes.isPresent() ? Integer.MAX_VALUE : tuning.steps()),
        minutes.orElse(Double.POSITIVE_INFINITY) * 60,
        settings.find(Keys.BATCH).orElse(tuning.batch()),
        settings.find(Keys.LEARNING_RATE).orElse(tuning.learningRate()),
        device,
        precision(network, device));
  }

  /** Reports the points from {@code first} on, and returns how many there are. */
  private int reportLosses(List<LossPoint> history, int first) {
    for (LossPoint point : history.subList(first, history.size())) {
      progress.loss(point.step(), point.seconds(), point.training(), point.heldOut());
    }
    return history.size();
  }

  private static String describe(TrainingState.Counters counters) {
    List<LossPoint> history = counters.history();
    return "step "
        + counters.step()
        + (history.isEmpty()
            ? ""
            : ", held-out loss " + Text.number(history.get(history.size() - 1).heldOut()));
  }

  private ModelInfo info(
      Network network,
      TrainingState state,
      Map<String, IntervalCorrection> corrections,
      Device device)
      throws IOException {
    Map<String, String> provenance = new TreeMap<>(PyTorch.describe(device));
    provenance.put("precision", precision(network, device).label());
    provenance.put("palpate", Release.version());
    provenance.put("java", Runtime.version().toString());
    provenance.put(
        "platform",
        "%s %s, %d cores"
            .formatted(
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors()));
    provenance.put(
        "trained", Instant.now().truncatedTo(java.time.temporal.ChronoUnit.SECONDS).toString());
    Map<String, Origin> plugins = new TreeMap<>(dataset.manifest().origins());
    plugins.put("recipe", study.installedRecipe().origin());
    plugins.put("architecture", study.architecture().installed().origin());
    study
        .noise()
        .forEach(noise -> plugins.put("noise " + noise.type(), noise.installed().origin()));
    return new ModelInfo(
        study.name(),
        identity,
        dataset.count(),
        network.layout(),
        state.counters().history(),
        state.chosen(normalization.namedRecipe().tuning().overfitting()).step(),
        dataset.caveats(),
        corrections,
        provenance,
        plugins);
  }
}
