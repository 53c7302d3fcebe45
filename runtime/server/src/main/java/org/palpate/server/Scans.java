package org.palpate.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.formats.FileNames;
import org.palpate.queues.DeadLetters;
import org.palpate.queues.DiskSpace;
import org.palpate.queues.OneLineProgress;
import org.palpate.queues.ScanQueue;
import org.palpate.routes.Event;
import org.palpate.study.Causes;
import org.palpate.study.Progress;
import org.palpate.study.Role;
import org.palpate.study.posterior.FolderHabits;
import org.palpate.study.posterior.Summary;
import org.palpate.study.store.Arrivals;
import org.palpate.web.Backend;
import org.palpate.web.JobRecord;

/** The scans' jobs, from their acceptance to their one result. */
final class Scans implements ScanQueue.Listener, AutoCloseable {
  private record Open(ScanFolder folder, Job job) {}

  private final ServerParts parts;
  private final Home home;
  private final Progress progress;
  private final ResultPlaces places;
  // By a job's id, why its result could not be stored.
  private final Map<String, String> unstored = new ConcurrentHashMap<>();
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
    progress = new OneLineProgress(parts.progress());
    places = new ResultPlaces(home, parts.options().keepFolders());
    for (Path path : Arrivals.entries(home.state("jobs"))) {
      try {
        ScanFolder.recover(path).ifPresent(this::register);
      } catch (InputException e) {
        progress.warn(e.getMessage() + "; its scan stays in " + path);
      }
    }
    for (DeadLetters.Entry dead : new DeadLetters(parts.broker()).list()) {
      deadLettered(dead.id(), dead.reason());
    }
    // An answer may come before this constructor ends.
    synchronized (this) {
      queue = new ScanQueue(parts.broker(), parts.owner(), parts.store(), this, progress);
      new TreeMap<>(open).values().forEach(job -> queue.submit(job.folder.forQueue()));
    }
  }

  /**
   * Queues an uploaded scan, with the habits that a file in that folder of the inbox would have.
   *
   * @param folder names with {@code /} between them, or empty
   * @param upload is moved away
   */
  JobRecord submit(
      ModelFolder.Published model, String folder, String name, Path upload, ScanOptions options)
      throws IOException {
    Path habits = habitsOfUpload(model, folder, name);
    options.check();
    return accept(model, folder, name, upload, habits, options);
  }

  /** Checks an upload's names, and finds the file of habits that applies to it, if there is one. */
  @Nullable Path habitsOfUpload(ModelFolder.Published model, String folder, String name) {
    if (FileNames.requirePlain(name, "the scan's name").equalsIgnoreCase(FolderHabits.FILE)) {
      throw new InputException(name + " is no scan; it belongs in the model's inbox");
    }
    List<String> parents = folder.isEmpty() ? List.of() : List.of(folder.split("/", -1));
    parents.forEach(parent -> FileNames.requirePlain(parent, "each part of the folder"));
    if (parents.size() > Inbox.MAX_SUBFOLDERS) {
      throw new InputException("the folder may be up to " + Inbox.MAX_SUBFOLDERS + " levels deep");
    }
    Path inbox = home.inbox().resolve(model.name());
    return Inbox.habits(inbox, inbox.resolve(folder));
  }

  /** Moves a file into a new job; {@code habits} is a file of them, if there is one. */
  synchronized JobRecord accept(
      ModelFolder.Published model,
      String folder,
      String name,
      Path file,
      @Nullable Path habits,
      ScanOptions options)
      throws IOException {
    Map<String, String> flags = new TreeMap<>(options.flags());
    Map<String, Path> companions = new HashMap<>();
    options
        .files()
        .forEach(
            (option, given) -> {
              String place = ScanFolder.placeOf(option, given, name);
              flags.put(option, place);
              companions.put(place, given);
            });
    if (habits != null) {
      companions.put(FolderHabits.FILE, habits);
    }
    ScanRequest request = model.request(folder, name, flags, parts.catalog());
    ScanFolder stored = ScanFolder.create(home.state("jobs"), request, file, companions);
    Job job = register(stored);
    queue.submit(stored.forQueue());
    return job.record();
  }

  /** Moves a file that never became a job to {@code failed/}. */
  synchronized void refuse(String model, String folder, String name, Path file, String reason)
      throws IOException {
    long now = System.currentTimeMillis();
    Job job = Job.ofScan(Job.newId(now), model, folder, name, now, Map.of());
    job.enter(Backend.State.FAILED, reason);
    Path kept = moveToFailed(job, file, reason);
    parts.jobList().add(job);
    parts.jobList().save(job);
    announceRefusal(model, kept, reason);
  }

  synchronized boolean cancel(String id) throws IOException {
    Open scan = open.get(id);
    if (scan != null) {
      endUnanswered(scan, Backend.State.CANCELLED, "");
      queue.withdraw(id);
    }
    return scan != null;
  }

  /** Why results cannot be stored at the moment, if they cannot. */
  Optional<String> storageProblem() {
    return DiskSpace.isLow(home.path())
        ? Optional.of("the disk of the server's home is full")
        : unstored.values().stream().findAny();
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
        (int) open.values().stream().filter(scan -> scan.job.state() == Backend.State.DEAD).count();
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
    try {
      store(scan, scan.folder.receive(result));
    } catch (IOException e) {
      unstored.put(id, "a result cannot be stored: " + Causes.describe(e));
      throw e;
    }
  }

  private void store(Open scan, Summary summary) throws IOException {
    ScanRequest request = scan.folder.request();
    Path target = places.free(request);
    long now = System.currentTimeMillis();
    Job done = new Job(scan.job.snapshot());
    done.finish(
        JobFiles.of(Backend.Kind.SCAN, home, target, scan.folder.payload()),
        summary.warnings(),
        JobQuantities.of(summary),
        now);
    // If the server dies between these two steps, the next one finds the job open and repeats both.
    parts.jobList().write(done);
    Moves.whole(scan.folder.payload(), target);
    answered++;
    warned += summary.warnings().isEmpty() ? 0 : 1;
    seconds += (now - request.submitted()) / 1e3;
    end(scan, done);
    progress.say(request.title() + ": answered in " + target);
    summary.tell(request.title(), progress);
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
      Path kept = endUnanswered(scan, Backend.State.FAILED, reason);
      announceRefusal(scan.folder.request().model(), kept, reason);
    }
  }

  @Override
  public void deadLettered(String id, @Nullable String reason) {
    Open scan = open.get(id);
    if (scan != null && reason == null) {
      scan.job.enter(Backend.State.QUEUED, "");
    } else if (scan != null && reason != null) {
      scan.job.enter(Backend.State.DEAD, reason);
      progress.warn(scan.folder.request().title() + " is among the dead letters: " + reason);
    }
  }

  private Job register(ScanFolder folder) {
    ScanRequest asked = folder.request();
    Job job =
        Job.ofScan(
            folder.id(),
            asked.model(),
            asked.folder(),
            asked.name(),
            asked.submitted(),
            asked.options());
    open.put(folder.id(), new Open(folder, job));
    missingService(asked)
        .map(service -> "waiting for a plugin with the " + service)
        .ifPresent(
            reason -> {
              job.enter(Backend.State.WAITING, reason);
              progress.warn(asked.title() + ": " + reason);
            });
    parts.jobList().add(job);
    return job;
  }

  private Optional<String> missingService(ScanRequest asked) {
    if (parts.catalog().find(Role.ARCHITECTURE, asked.architecture()).isEmpty()) {
      return Optional.of("architecture '" + asked.architecture() + "'");
    }
    return asked.recipe().isEmpty() || parts.catalog().find(Role.RECIPE, asked.recipe()).isPresent()
        ? Optional.empty()
        : Optional.of("recipe '" + asked.recipe() + "'");
  }

  /** Returns the scan's place in {@code failed/}. */
  private Path endUnanswered(Open scan, Backend.State state, String reason) throws IOException {
    Job ended = new Job(scan.job.snapshot());
    ended.enter(state, reason);
    parts.jobList().write(ended);
    Path kept = moveToFailed(ended, scan.folder.scan(), reason.isEmpty() ? "cancelled" : reason);
    end(scan, ended);
    return kept;
  }

  private Path moveToFailed(Job job, Path file, String reason) throws IOException {
    JobRecord scan = job.record();
    String origin =
        scan.folder().isEmpty() ? "" : "\nIts folder was " + scan.model() + "/" + scan.folder();
    return parts.failed().take(file, scan.name(), reason + origin);
  }

  private void announceRefusal(String model, Path kept, String reason) {
    refused++;
    progress.warn(reason + " (moved to " + kept + ")");
    parts.palpate().announce(Event.scanRefused(kept, home.model(model), reason));
  }

  private void end(Open scan, Job ended) throws IOException {
    parts.jobList().add(ended);
    open.remove(ended.id());
    unstored.remove(ended.id());
    queue.forget(ended.id());
    scan.folder.removeIfEnded();
  }

  @Override
  public void close() throws IOException {
    queue.close();
  }
}
