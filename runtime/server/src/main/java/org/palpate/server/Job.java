package org.palpate.server;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.palpate.study.posterior.Summary;
import org.palpate.web.Backend;
import org.palpate.web.JobRecord;
import org.palpate.web.LossPoint;

/** The changing state of a scan's or a study's job. Once it has ended, its state stays. */
final class Job {
  private static final Set<Backend.State> ENDED =
      EnumSet.of(Backend.State.DONE, Backend.State.FAILED, Backend.State.CANCELLED);

  /**
   * All that the history keeps of a job.
   *
   * @param digest tells whether the result's folder still holds this job's files; see {@link
   *     JobFiles}
   * @param fileVersion the size and date of a study's file, for as long as the job stands for it
   */
  record Snapshot(JobRecord record, List<LossPoint> losses, String digest, String fileVersion) {}

  // Gives the values that never change, such as the id.
  private final JobRecord origin;
  private final List<LossPoint> losses;
  private Backend.State state;
  private String stage;
  private double fraction;
  private String detail;
  private List<String> warnings;
  private long started;
  private long ended;
  private Map<String, Summary.Estimate> quantities;
  private String result;
  private String digest;
  private String fileVersion;

  Job(Snapshot from) {
    origin = from.record;
    losses = new ArrayList<>(from.losses);
    state = origin.state();
    stage = origin.stage();
    fraction = origin.fraction();
    detail = origin.detail();
    warnings = origin.warnings();
    started = origin.started();
    ended = origin.ended();
    quantities = origin.quantities();
    result = origin.result();
    digest = from.digest;
    fileVersion = from.fileVersion;
  }

  /** A queued scan. */
  static Job ofScan(
      String id,
      String model,
      String folder,
      String name,
      long submitted,
      Map<String, String> options) {
    JobRecord record = queued(id, Backend.Kind.SCAN, model, folder, name, submitted, options);
    return new Job(new Snapshot(record, List.of(), "", ""));
  }

  /** A queued study; {@code model} is empty while its file cannot be read. */
  static Job ofStudy(String id, String model, String name, long submitted, String fileVersion) {
    JobRecord record = queued(id, Backend.Kind.STUDY, model, "", name, submitted, Map.of());
    return new Job(new Snapshot(record, List.of(), "", fileVersion));
  }

  private static JobRecord queued(
      String id,
      Backend.Kind kind,
      String model,
      String folder,
      String name,
      long submitted,
      Map<String, String> options) {
    return new JobRecord(
        id,
        kind,
        model,
        folder,
        name,
        Backend.State.QUEUED,
        "",
        0,
        "",
        List.of(),
        submitted,
        0,
        0,
        options,
        Map.of(),
        "");
  }

  /** An id that no other job has, and that sorts by this time. */
  static String newId(long millis) {
    return "%011x-%s".formatted(millis, UUID.randomUUID().toString().substring(0, 8));
  }

  static String fileVersion(long size, long modifiedMicros) {
    return size + "@" + modifiedMicros;
  }

  String id() {
    return origin.id();
  }

  synchronized JobRecord record() {
    return new JobRecord(
        origin.id(),
        origin.kind(),
        origin.model(),
        origin.folder(),
        origin.name(),
        state,
        stage,
        fraction,
        detail,
        warnings,
        origin.submitted(),
        started,
        ended,
        origin.options(),
        quantities,
        result);
  }

  synchronized Snapshot snapshot() {
    return new Snapshot(record(), List.copyOf(losses), digest, fileVersion);
  }

  synchronized Backend.State state() {
    return state;
  }

  synchronized boolean hasEnded() {
    return ENDED.contains(state);
  }

  void enter(Backend.State next, String why) {
    enter(next, why, System.currentTimeMillis());
  }

  synchronized void enter(Backend.State next, String why, long millis) {
    if (!hasEnded()) {
      state = next;
      detail = why;
      started = started == 0 && next == Backend.State.RUNNING ? millis : started;
      ended = hasEnded() ? millis : 0;
    }
  }

  synchronized void advance(String newStage, double newFraction, String what) {
    if (!hasEnded()) {
      stage = newStage;
      fraction = newFraction;
      enter(Backend.State.RUNNING, what);
    }
  }

  /** A training that resumes or starts over reports earlier steps again, which replace the old. */
  synchronized void addLoss(LossPoint point) {
    if (!hasEnded()) {
      losses.removeIf(earlier -> earlier.step() >= point.step());
      losses.add(point);
    }
  }

  synchronized void finish(
      JobFiles files,
      List<String> allWarnings,
      Map<String, Summary.Estimate> estimates,
      long millis) {
    if (!hasEnded()) {
      result = files.folder();
      digest = files.digest();
      warnings = List.copyOf(allWarnings);
      quantities = estimates;
      fraction = 1;
      enter(Backend.State.DONE, "", millis);
    }
  }

  /** Another job is about to write into this one's folder. */
  synchronized void giveUpFolder() {
    digest = "";
  }

  /** The study's file was changed or removed, so this job no longer stands for it. */
  synchronized void giveUpFile() {
    fileVersion = "";
  }
}
