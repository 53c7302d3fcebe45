package org.palpate.study.run;

import ai.djl.Device;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.diffusion.engine.Devices;
import org.palpate.formats.WholeFiles;
import org.palpate.study.Progress;
import org.palpate.study.RunFolder;
import org.palpate.study.Text;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.dataset.Draws;
import org.palpate.study.dataset.Generation;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.dataset.RelativeNoise;
import org.palpate.study.dataset.Unknowns;
import org.palpate.study.file.Defaults;
import org.palpate.study.file.Identity;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;
import org.palpate.study.normalization.Normalization;
import org.palpate.study.store.Archive;
import org.palpate.study.store.FolderLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a study's stages in a folder, which stays locked until it is closed. Each stage first runs
 * those before it.
 */
public final class Run implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Run.class);

  private final Study study;
  private final RunFolder folder;
  private final Progress progress;
  private final Draws.Place place;
  private final FolderLock lock;
  private @Nullable Dataset dataset;
  private @Nullable Unknowns unknowns;
  private @Nullable Normalization normalization;
  private @Nullable Model model;

  private Run(
      Study study, RunFolder folder, Progress progress, Draws.Place place, FolderLock lock) {
    this.study = study;
    this.folder = folder;
    this.progress = progress;
    this.place = place;
    this.lock = lock;
  }

  /**
   * Claims a folder for a study.
   *
   * @param fresh start over, keeping what the folder holds under {@code previous/}
   * @param place where draws are solved
   */
  public static Run open(
      Study study, Path path, boolean fresh, Draws.Place place, Progress progress)
      throws IOException, InterruptedException {
    RunFolder folder = new RunFolder(path);
    RunFolderPolicy.prepare(folder);
    FolderLock lock =
        FolderLock.take(
            folder.lock(),
            path + ": another Palpate is working in this run; wait for it, or give another --out");
    try {
      if (fresh) {
        RunFolderPolicy.setAside(folder, folder.contents(), "starting afresh", progress);
      }
      Defaults defaults = RunDefaults.of(folder, study);
      Study kept = defaults.applyTo(study, folder.defaults().toString());
      RunFolderPolicy.requireSameDataset(kept, folder);
      RunFolderPolicy.sweep(folder);
      RunDefaults.write(folder, defaults);
      WholeFiles.write(folder.study(), kept.resolved());
      progress.opened(path);
      if (!kept.resolved().equals(study.resolved())) {
        progress.say(
            "some defaults have changed since this run began; it keeps its own, as its study.yaml shows. --fresh takes the new ones");
      }
      return new Run(kept, folder, progress, place, lock);
    } catch (IOException | InterruptedException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** The study. */
  public Study study() {
    return study;
  }

  /** Where things lie. */
  public RunFolder folder() {
    return folder;
  }

  /** Simulates the pairs that are missing. */
  public Dataset generate() throws IOException, InterruptedException {
    if (dataset == null) {
      dataset =
          new Generation(study, folder, progress)
              .complete(
                  place,
                  pairs -> storedNormalization(Normalization.identity(study, pairs)) != null);
    }
    return dataset;
  }

  /** Derives the scales, the noise levels and the screen for unfamiliar scans. */
  public Normalization normalize() throws IOException, InterruptedException {
    if (normalization == null) {
      Dataset pairs = generate();
      long started = System.nanoTime();
      normalization = storedNormalization(Normalization.identity(study, pairs));
      if (normalization != null) {
        progress.say("normalize: up to date");
      } else {
        normalization = Normalization.fit(study, unknowns());
        normalization.into(new Archive()).write(folder.normalization());
        progress.say("normalize: done in " + Text.since(started));
        if (!normalization.scales().isEmpty()) {
          progress.say(
              "normalize: the scales are " + normalization.scales() + "; any others are linear");
        }
        RelativeNoise.warning(study, pairs, normalization.largest()).ifPresent(progress::warn);
      }
    }
    return normalization;
  }

  /** Trains, from the last checkpoint if there is one, and writes the model. */
  public Model train() throws IOException, InterruptedException {
    if (model == null) {

      Device device =
          study
              .train()
              .locating(
                  () ->
                      study
                          .train()
                          .settings()
                          .find(Keys.DEVICE)
                          .map(Devices::named)
                          .orElseGet(Devices::preferred));
      model = training().complete(device);
    }
    return model;
  }

  /** The model, for work that should not start a long training by itself. */
  public Model trained() throws IOException, InterruptedException {
    training().requireComplete();
    return train();
  }

  /** The held-out pairs, with the study's noise. */
  public NoisyPairs unseen() throws IOException, InterruptedException {
    return new NoisyPairs(unknowns().answers().heldOut(), normalize().scanner(study));
  }

  /** The pairs whose x is what the network samples. */
  Dataset sampledPairs() throws IOException, InterruptedException {
    return unknowns().sampled();
  }

  private Unknowns unknowns() throws IOException, InterruptedException {
    if (unknowns == null) {
      unknowns = Unknowns.of(study, generate());
    }
    return unknowns;
  }

  private Training training() throws IOException, InterruptedException {
    return new Training(study, folder, unknowns().sampled(), normalize(), progress);
  }

  private @Nullable Normalization storedNormalization(Identity wanted) {
    Path file = folder.normalization();
    try {
      Normalization stored =
          Files.exists(file) ? Normalization.from(Archive.read(file), file.toString()) : null;
      return stored != null && stored.identity().equals(wanted) ? stored : null;
    } catch (InputException damaged) {
      LOG.info("normalizing again: {}", damaged.getMessage());
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
