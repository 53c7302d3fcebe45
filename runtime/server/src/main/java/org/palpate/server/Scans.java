package org.palpate.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.formats.FileNames;
import org.palpate.queues.DeadLetters;
import org.palpate.queues.ScanQueue;
import org.palpate.routes.Event;
import org.palpate.study.Role;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;
import org.palpate.study.store.Arrivals;
import org.palpate.web.Backend;

/** The scans' jobs, from their acceptance to their one result. */
final class Scans implements ScanQueue.Listener, AutoCloseable {
  private record Open(ScanFolder folder, Job job) {}

  private final ServerParts parts;
  private final Home home;
  private final Map<String, Open> open = new ConcurrentHashMap<>();
  private final ScanQueue queue;
  private long answered;
  private long warned;
  private long refused;
  private double seconds;

  /** Takes up the jobs that an earlier server left. */
  Scans(ServerParts parts) throws IOException {
    this.parts = parts;
    home = parts.home();
    for (Path path : Arrivals.entries(home.state("jobs"))) {
      try {
        ScanFolder.recover(path).ifPresent(this::register);
      } catch (InputException e) {
        parts.progress().warn(e.getMessage() + "; its scan stays in " + path);
      }
    }
    for (DeadLetters.Entry dead : new DeadLetters(parts.broker()).list()) {
      deadLettered(dead.id(), dead.reason());
    }
    // An answer may come before this constructor ends.
    synchronized (this) {
      queue = new ScanQueue(parts.broker(), parts.owner(), parts.store(), this, parts.progress());
      new TreeMap<>(open).values().forEach(job -> queue.submit(job.folder.forQueue()));
    }
  }

  /** Moves a file into a new job; {@code habits} is a file of them, if there is one. */
  synchronized Job accept(
      ModelFolder.Published model, String name, Path file, @Nullable Path habits)
      throws IOException {
    ScanFolder.ScanRequest request = model.request(name, parts.catalog());
    ScanFolder folder = ScanFolder.create(home.state("jobs"), request, file, habits);
    Job job = register(folder);
    if (parts.catalog().find(Role.ARCHITECTURE, request.architecture()).isEmpty()) {
      String reason = "waiting for a plugin with the architecture '" + request.architecture() + "'";
      job.enter(Backend.State.WAITING, reason);
      parts.progress().warn(folder.title() + ": " + reason);
    }
    queue.submit(folder.forQueue());
    return job;
  }

  /** Moves a file that never became a job to {@code failed/}. */
  synchronized void refuse(String model, Path file, String reason) throws IOException {
    Job job =
        new Job(
            Job.newId(),
            Backend.Kind.SCAN,
            model,
            String.valueOf(file.getFileName()),
            System.currentTimeMillis());
    fail(job, file, reason);
    parts.jobList().add(job);
  }

  synchronized boolean cancel(String id) throws IOException {
    Open scan = open.get(id);
    if (scan != null) {
      parts.failed().take(scan.folder.scan(), "cancelled");
      scan.job.enter(Backend.State.CANCELLED, "");
      end(scan);
      queue.withdraw(id);
    }
    return scan != null;
  }

  boolean isOpen(String id) {
    return open.containsKey(id);
  }

  /** How many more scans may wait. */
  int room() {
    return Math.max(0, parts.options().queueLimit() - open.size());
  }

  /** Removes the stored models that are not published and that no job needs. */
  synchronized void releaseModels(Set<String> published) throws IOException {
    Set<String> needed = new HashSet<>(published);
    open.values().forEach(scan -> needed.add(scan.folder.request().modelId()));
    parts.store().keepOnly(needed);
  }

  synchronized Backend.Vitals vitals() {
    int dead =
        (int)
            open.values().stream()
                .filter(scan -> scan.job.card().state() == Backend.State.DEAD)
                .count();
    return new Backend.Vitals(
        queue.isConnected(),
        queue.workers(),
        open.size() - dead,
        dead,
        answered,
        warned,
        refused,
        seconds);
  }

  @Override
  public void working(String id, String worker, double fraction) {
    Open scan = open.get(id);
    if (scan != null) {
      scan.job.advance("sample", fraction, "on " + worker);
    }
  }

  @Override
  public synchronized void answered(String id, ScanQueue.Result result) throws IOException {
    Open scan = open.get(id);
    if (scan == null) {
      return;
    }
    ScanFolder.ScanRequest request = scan.folder.request();
    Summary summary = scan.folder.receive(result);
    Path target =
        FileNames.free(
            home.results().resolve(request.model()),
            ScanToAnswer.nameOf(Path.of(request.name())),
            "");
    Moves.whole(scan.folder.payload(), target);
    answered++;
    warned += summary.warnings().isEmpty() ? 0 : 1;
    seconds += (System.currentTimeMillis() - request.submitted()) / 1e3;
    scan.job.finish(target, summary.warnings());
    end(scan);
    parts.progress().say(scan.folder.title() + ": answered in " + target);
    summary.tell(scan.folder.title(), parts.progress());
    parts
        .palpate()
        .announce(
            Event.scanAnswered(
                ScanFolder.scanIn(target, request.name()),
                home.model(request.model()),
                target,
                summary.warnings()));
  }

  @Override
  public synchronized void refused(String id, String reason) throws IOException {
    Open scan = open.get(id);
    if (scan != null) {
      fail(scan.job, scan.folder.scan(), reason);
      end(scan);
    }
  }

  @Override
  public void deadLettered(String id, @Nullable String reason) {
    Open scan = open.get(id);
    if (scan != null && reason == null) {
      scan.job.enter(Backend.State.QUEUED, "");
    } else if (scan != null && reason != null) {
      scan.job.enter(Backend.State.DEAD, reason);
      parts.progress().warn(scan.folder.title() + " is among the dead letters: " + reason);
    }
  }

  private Job register(ScanFolder folder) {
    ScanFolder.ScanRequest request = folder.request();
    Job job =
        new Job(
            folder.id(), Backend.Kind.SCAN, request.model(), request.name(), request.submitted());
    open.put(folder.id(), new Open(folder, job));
    return parts.jobList().add(job);
  }

  private void fail(Job job, Path file, String reason) throws IOException {
    Path kept = parts.failed().take(file, reason);
    refused++;
    job.enter(Backend.State.FAILED, reason);
    parts.progress().warn(reason + " (moved to " + kept + ")");
    parts.palpate().announce(Event.scanRefused(kept, home.model(job.card().model()), reason));
  }

  private void end(Open scan) throws IOException {
    open.remove(scan.folder.id());
    queue.forget(scan.folder.id());
    scan.folder.removeIfEnded();
  }

  @Override
  public void close() {
    queue.close();
  }
}
