package org.palpate.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.queues.DiskSpace;
import org.palpate.queues.OneLineProgress;
import org.palpate.routes.Sender;
import org.palpate.study.Catalog;
import org.palpate.study.Causes;
import org.palpate.study.UnknownTypeException;
import org.palpate.study.file.Study;
import org.palpate.study.store.Arrivals;
import org.palpate.study.store.FileState;
import org.palpate.web.Backend;
import org.palpate.web.JobRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * {@code studies/}: trains and publishes each study, one at a time. Each saved version of a file is
 * one job, which keeps its id through waiting, failures, retries and restarts.
 */
final class Studies implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Studies.class);
  private static final long FULL_DISK_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** What a study depends on besides its own file: the plugins, and scripts in the same folder. */
  private record Surroundings(long plugins, List<Optional<FileState>> files) {}

  /** One version of a study file, and its job. */
  private static final class StudyFile {
    final Path path;
    final String version;
    Job job;
    // True until this server has read the file, if its job is still to be done.
    boolean unread;
    @Nullable Predicate<Surroundings> retryIf;
    @Nullable Future<?> work;

    StudyFile(Path path, Job job) {
      this.path = path;
      this.job = job;
      version = job.snapshot().fileVersion();
      unread = job.state() != Backend.State.DONE && job.state() != Backend.State.CANCELLED;
    }

    /** The name that the study gives its model; empty while it cannot be read. */
    String model() {
      return job.record().model();
    }
  }

  private final ServerParts parts;
  private final Sender routes;
  private final ModelFolder modelFolder;
  private final Arrivals arrivals = new Arrivals();
  private final Map<Path, StudyFile> studies = new HashMap<>();
  private final ExecutorService trainer =
      Executors.newSingleThreadExecutor(work -> new Thread(work, "palpate-studies"));

  Studies(ServerParts parts, Sender routes, ModelFolder modelFolder) {
    this.parts = parts;
    this.routes = routes;
    this.modelFolder = modelFolder;
    for (Job job : parts.jobList().studies()) {
      if (!job.snapshot().fileVersion().isEmpty()) {
        Path file = parts.home().studies().resolve(job.record().name());
        StudyFile older = studies.put(file, new StudyFile(file, job));
        if (older != null) {
          retire(older, "its file was changed");
        }
      }
    }
  }

  synchronized void look() throws IOException {
    List<Path> files = files();
    for (StudyFile study : List.copyOf(studies.values())) {
      if (!files.contains(study.path)) {
        studies.remove(study.path);
        retire(study, "its file was removed");
      }
    }
    Surroundings now = surroundings();
    Writers writers = new Writers();
    List<StudyFile> due = new ArrayList<>();
    for (Arrivals.Settled file : arrivals.among(files)) {
      StudyFile known = studies.get(file.file());
      if (known != null && known.version.equals(version(file.stamp()))) {
        if (known.unread || (known.retryIf != null && known.retryIf.test(now))) {
          due.add(known);
        }
      } else if (!writers.hold(file.file())) {
        if (known != null) {
          retire(known, "its file was changed");
        }
        long millis = System.currentTimeMillis();
        Job job = Job.ofStudy(Job.newId(millis), "", file.name(), millis, version(file.stamp()));
        StudyFile study = new StudyFile(file.file(), job);
        studies.put(study.path, study);
        due.add(study);
      }
    }
    for (StudyFile study : due) {
      begin(study, now);
    }
  }

  /** Whether a study has this name. One that is not read yet may have any. */
  synchronized boolean mayPublish(String name) throws IOException {
    for (Path file : files()) {
      StudyFile study = studies.get(file);
      if (study == null
          || study.unread
          || !FileState.of(file).map(Studies::version).equals(Optional.of(study.version))
          || study.model().equals(name)
          || (study.model().isEmpty() && TextNames.of(file).startsWith(name + "."))) {
        return true;
      }
    }
    return false;
  }

  synchronized boolean cancel(String id) {
    Optional<StudyFile> study = find(id).filter(found -> !found.job.hasEnded());
    study.ifPresent(found -> stop(found, ""));
    return study.isPresent();
  }

  synchronized boolean retry(String id) throws IOException {
    Optional<StudyFile> study =
        find(id).filter(found -> found.job.hasEnded() && found.job.state() != Backend.State.DONE);
    if (study.isPresent()) {
      begin(study.get(), surroundings());
    }
    return study.isPresent();
  }

  private Optional<StudyFile> find(String id) {
    return studies.values().stream().filter(study -> study.job.id().equals(id)).findFirst();
  }

  private List<Path> files() throws IOException {
    // HomeUpkeep renames the others.
    return Arrivals.files(parts.home().studies(), ".yaml", ".yml").stream()
        .filter(TextNames::isText)
        .toList();
  }

  private static String version(FileState file) {
    return Job.fileVersion(file.size(), file.modifiedMicros());
  }

  private Surroundings surroundings() throws IOException {
    return new Surroundings(
        parts.catalog().revision(),
        Arrivals.entries(parts.home().studies()).stream().map(FileState::of).toList());
  }

  /** A new object under the same id, so that a training that is still stopping cannot change it. */
  private Job renewJob(StudyFile study, String model) {
    JobRecord old = study.job.record();
    study.job = Job.ofStudy(old.id(), model, old.name(), old.submitted(), study.version);
    parts.jobList().add(study.job);
    return study.job;
  }

  private void begin(StudyFile study, Surroundings now) throws IOException {
    String earlierReason = study.unread ? "" : study.job.record().detail();
    study.unread = false;
    String name;
    try (Catalog.Lease services = parts.catalog().lease()) {
      name = Study.read(study.path, List.of(), services).name();
      requireFree(name, study);
    } catch (RuntimeException | LinkageError e) {
      // A study may arrive before its plugin, or before the script that it names.
      study.retryIf = later -> !later.equals(now);
      boolean waits = e instanceof UnknownTypeException;
      String reason = (waits ? "waiting for a plugin: " : "") + Causes.describe(e);
      if (!reason.equals(earlierReason)) {
        renewJob(study, "").enter(waits ? Backend.State.WAITING : Backend.State.FAILED, reason);
        parts.jobList().save(study.job);
        warn(study, reason);
        if (!waits) {
          parts.failed().copy(study.path, reason);
        }
      }
      return;
    }
    study.retryIf = null;
    Job job = renewJob(study, name);
    parts.jobList().save(job);
    study.work = trainer.submit(() -> train(study, job));
  }

  private void requireFree(String name, StudyFile asker) {
    for (StudyFile other : studies.values()) {
      if (!other.equals(asker) && other.model().equals(name)) {
        throw new InputException(
            "%s: %s has the name '%s' already; change its name, or remove one of the two"
                .formatted(asker.path, other.path.getFileName(), name));
      }
    }
  }

  private void train(StudyFile study, Job job) {
    long plugins = parts.catalog().revision();
    try {
      new StudyJob(parts, study.path, job).run(routes, modelFolder);
    } catch (Exception | LinkageError | VirtualMachineError e) {
      if (!job.hasEnded() && !trainer.isShutdown()) {
        LOG.info("{} failed", study.path, e);
        fail(study, job, e, plugins);
      }
    }
  }

  private synchronized void fail(StudyFile study, Job job, Throwable cause, long plugins) {
    Path home = parts.home().path();
    if (job.hasEnded()) {
      return;
    } else if (cause instanceof UnknownTypeException) {
      // Its plugin was removed while it was queued, so the next poll finds it waiting.
      study.retryIf = later -> true;
      return;
    } else if (DiskSpace.caused(cause, home)) {
      long since = System.nanoTime();
      study.retryIf =
          later -> System.nanoTime() - since > FULL_DISK_PAUSE_NANOS && !DiskSpace.isLow(home);
      job.enter(Backend.State.WAITING, "waiting for room on the disk: " + Causes.describe(cause));
      warn(study, study.path.getFileName() + " waits for room on the disk");
      return;
    }
    // A fault in a plugin is mended by a new jar.
    study.retryIf = later -> later.plugins != plugins;
    String reason = Causes.describe(cause);
    warn(study, study.path.getFileName() + " failed: " + reason);
    try {
      parts.failed().copy(study.path, reason);
    } catch (IOException e) {
      warn(study, Causes.describe(e));
    }
    job.enter(Backend.State.FAILED, reason);
    parts.jobList().save(job);
  }

  /** The message may have several lines, but the file's name must not add any. */
  private void warn(StudyFile study, String message) {
    String name = TextNames.of(study.path);
    parts.progress().warn(message.replace(name, OneLineProgress.escape(name)));
  }

  private void retire(StudyFile study, String why) {
    study.job.giveUpFile();
    stop(study, why);
  }

  private void stop(StudyFile study, String why) {
    study.job.enter(Backend.State.CANCELLED, why);
    study.unread = false;
    study.retryIf = null;
    if (study.work != null) {
      study.work.cancel(true);
    }
    parts.jobList().add(study.job);
    parts.jobList().save(study.job);
  }

  /** Gives a training the time to write its checkpoint. */
  @Override
  public void close() {
    trainer.shutdownNow();
    try {
      trainer.awaitTermination(12, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
