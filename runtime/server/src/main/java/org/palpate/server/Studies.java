package org.palpate.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.routes.Sender;
import org.palpate.study.Catalog;
import org.palpate.study.Causes;
import org.palpate.study.UnknownTypeException;
import org.palpate.study.file.Study;
import org.palpate.study.store.Arrivals;
import org.palpate.study.store.FileState;
import org.palpate.web.Backend;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code studies/}: trains and publishes each study, one at a time. */
final class Studies implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Studies.class);

  /** One state of a study file, and what became of it. */
  private static final class Attempt {
    final Arrivals.Settled file;
    Job job;
    // The name that it holds; empty while it cannot be read.
    String name = "";
    // For a study that cannot be read: the plugins and the folder as they were then.
    @Nullable Object blockedBy;
    @Nullable Future<?> work;

    Attempt(Arrivals.Settled file) {
      this.file = file;
      job = newJob(file, "");
    }
  }

  private final ServerParts parts;
  private final Sender routes;
  private final ModelFolder modelFolder;
  private final FinishedStudies finishedStudies;
  private final Arrivals arrivals = new Arrivals();
  private final Map<Path, Attempt> attempts = new HashMap<>();
  private final ExecutorService trainer =
      Executors.newSingleThreadExecutor(work -> new Thread(work, "palpate-studies"));

  Studies(ServerParts parts, Sender routes, ModelFolder modelFolder) throws IOException {
    this.parts = parts;
    this.routes = routes;
    this.modelFolder = modelFolder;
    finishedStudies = new FinishedStudies(parts.home());
  }

  synchronized void look() throws IOException {
    List<Path> files = Arrivals.files(parts.home().studies(), ".yaml", ".yml");
    for (Path gone : attempts.keySet().stream().filter(file -> !files.contains(file)).toList()) {
      stop(Objects.requireNonNull(attempts.remove(gone)), "its file was removed");
      finishedStudies.forget(gone);
    }
    Object surroundings = surroundings();
    Writers writers = new Writers();
    List<Attempt> due = new ArrayList<>();
    for (Arrivals.Settled file : arrivals.among(files)) {
      Attempt last = attempts.get(file.file());
      if (last != null && last.file.stamp().hasSizeAndDateOf(file.stamp())) {
        if (last.blockedBy != null && !last.blockedBy.equals(surroundings)) {
          due.add(last);
        }
      } else if (!writers.hold(file.file())) {
        if (last != null) {
          stop(last, "its file was changed");
        }
        Attempt attempt = new Attempt(file);
        attempts.put(file.file(), attempt);
        finishedStudies
            .find(file)
            .ifPresentOrElse(entry -> recall(attempt, entry), () -> due.add(attempt));
      }
    }
    for (Attempt attempt : due) {
      begin(attempt, surroundings);
    }
  }

  /** Whether a study has this name. One that is not read yet may have any. */
  synchronized boolean mayPublish(String name) throws IOException {
    for (Path file : Arrivals.files(parts.home().studies(), ".yaml", ".yml")) {
      Attempt attempt = attempts.get(file);
      if (attempt == null
          || attempt.name.equals(name)
          || (attempt.name.isEmpty() && attempt.file.name().startsWith(name + "."))) {
        return true;
      }
    }
    return false;
  }

  synchronized boolean cancel(String id) throws IOException {
    Attempt attempt = find(id).filter(found -> !found.job.hasEnded()).orElse(null);
    if (attempt != null) {
      stop(attempt, "");
      finishedStudies.put(attempt.file, attempt.name, true);
    }
    return attempt != null;
  }

  synchronized boolean retry(String id) throws IOException {
    Attempt attempt =
        find(id).filter(found -> found.job.hasEnded() && found.job.folder().isEmpty()).orElse(null);
    if (attempt != null) {
      finishedStudies.forget(attempt.file.file());
      begin(attempt, surroundings());
    }
    return attempt != null;
  }

  private Optional<Attempt> find(String id) {
    return attempts.values().stream()
        .filter(attempt -> attempt.job.card().id().equals(id))
        .findFirst();
  }

  /** A study may arrive before its plugin, or before the script that it names. */
  private Object surroundings() throws IOException {
    return List.of(
        parts.catalog().revision(),
        Arrivals.entries(parts.home().studies()).stream().map(FileState::of).toList());
  }

  private static Job newJob(Arrivals.Settled file, String name) {
    return new Job(Job.newId(), Backend.Kind.STUDY, name, file.name(), System.currentTimeMillis());
  }

  private Job replaceJob(Attempt attempt, String name) {
    parts.jobList().remove(attempt.job);
    attempt.name = name;
    attempt.job = parts.jobList().add(newJob(attempt.file, name));
    return attempt.job;
  }

  private void recall(Attempt attempt, FinishedStudies.Entry entry) {
    Job job = replaceJob(attempt, entry.name());
    if (entry.cancelled()) {
      job.enter(Backend.State.CANCELLED, "");
    } else {
      job.finish(parts.home().runs().resolve(entry.name()), List.of());
    }
  }

  private void begin(Attempt attempt, Object surroundings) throws IOException {
    String earlierReason = attempt.job.card().detail();
    String name;
    try (Catalog.Lease services = parts.catalog().lease()) {
      name = Study.read(attempt.file.file(), List.of(), services).name();
      requireFree(name, attempt);
    } catch (RuntimeException | LinkageError e) {
      attempt.blockedBy = surroundings;
      boolean waits = e instanceof UnknownTypeException;
      String reason = (waits ? "waiting for a plugin: " : "") + Causes.describe(e);
      if (!reason.equals(earlierReason)) {
        replaceJob(attempt, "").enter(waits ? Backend.State.WAITING : Backend.State.FAILED, reason);
        parts.progress().warn(reason);
        if (!waits) {
          parts.failed().copy(attempt.file.file(), reason);
        }
      }
      return;
    }
    attempt.blockedBy = null;
    Job job = replaceJob(attempt, name);
    attempt.work = trainer.submit(() -> train(attempt, name, job));
  }

  private void requireFree(String name, Attempt asker) {
    for (Attempt other : attempts.values()) {
      if (!other.equals(asker) && other.name.equals(name)) {
        throw new InputException(
            "%s: %s has the name '%s' already; change its name, or remove one of the two"
                .formatted(asker.file.file(), other.file.name(), name));
      }
    }
  }

  private void train(Attempt attempt, String name, Job job) {
    try {
      try {
        new StudyJob(parts, attempt.file.file(), name, job).run(routes, modelFolder);
        remember(attempt, name);
      } catch (Exception | LinkageError | VirtualMachineError e) {
        if (!job.hasEnded() && !trainer.isShutdown()) {
          LOG.info("{} failed", attempt.file.file(), e);
          fail(attempt, job, e);
        }
      }
    } catch (IOException e) {
      parts.progress().warn(Causes.describe(e));
    }
  }

  private synchronized void remember(Attempt attempt, String name) throws IOException {
    finishedStudies.put(attempt.file, name, false);
  }

  private synchronized void fail(Attempt attempt, Job job, Throwable cause) throws IOException {
    if (cause instanceof UnknownTypeException) {
      // Its plugin went while it was queued; the next look finds it waiting.
      attempt.blockedBy = "";
      return;
    }
    String reason = Causes.describe(cause);
    parts.progress().warn(attempt.file.name() + " failed: " + reason);
    try {
      parts.failed().copy(attempt.file.file(), reason);
    } finally {
      job.enter(Backend.State.FAILED, reason);
    }
  }

  private static void stop(Attempt attempt, String why) {
    attempt.job.enter(Backend.State.CANCELLED, why);
    attempt.blockedBy = null;
    if (attempt.work != null) {
      attempt.work.cancel(true);
    }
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
