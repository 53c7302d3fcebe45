package org.palpate.web;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Setting;
import org.palpate.study.PluginState;
import org.palpate.study.posterior.ScanToAnswer;

/** What the page and the API may see and do. Several threads call it at once. */
public interface Backend {
  /** The size of the largest scan file that is accepted. */
  long MAX_SCAN_BYTES = 128L << 20;

  /** The message that refuses a larger file. */
  String TOO_LARGE = "the server takes scans of up to 128 MiB";

  /** Whether a model of this name takes scans; it does not block. */
  boolean answers(String model);

  /** How many more scans the queue takes; it does not block. */
  int room();

  /** The published models by name, and then the ready-made ones. */
  List<ModelCard> models();

  /** The jobs that match, of all that the server's home has had. */
  JobPage jobs(JobQuery query);

  /** The job with this id, if there is one. */
  Optional<JobRecord> job(String id);

  /** A study's training loss so far; empty for any other job. */
  List<LossPoint> losses(String id);

  /** The files in the inbox that are no jobs yet. */
  List<WaitingScan> waiting();

  /** The state of each plugin jar. */
  List<PluginState> plugins();

  /** The state of each file of custom routes. */
  List<RouteCard> routes();

  /** The state of the server as a whole. */
  Vitals vitals();

  /** Why nothing can be stored at the moment, if that is so. It returns at once. */
  Optional<String> storageProblem();

  /** The flags of {@code palpate sample} that an upload may give. */
  List<Setting<?>> options();

  /**
   * Reads a scan as its job would, without answering it.
   *
   * @throws org.palpate.api.InputException for a wrong name or option, or a scan that does not fit
   */
  ScanToAnswer read(Submission scan) throws IOException;

  /**
   * Queues a scan, which is safe on disk when this returns. A bad scan becomes a failed job.
   *
   * @throws org.palpate.api.InputException for a wrong name or option
   */
  JobRecord submit(Submission scan) throws IOException;

  /** Ends a job; false if it has ended already. */
  boolean cancel(String id) throws IOException;

  /** Queues a job again; false unless it is dead, or a study that failed or was cancelled. */
  boolean retry(String id) throws IOException;

  /**
   * The folder of a job that is done: a scan's result, or a study's run. Empty once it has moved.
   */
  Optional<Path> folder(String id);

  /** A model, with the facts that {@code palpate inspect} lists, or the reason that it has none. */
  record ModelCard(String name, Map<String, String> facts, @Nullable String problem) {}

  /** A file of routes, with the ids of those that run. */
  record RouteCard(String file, List<String> routes, @Nullable String problem) {}

  /** What a job works on. */
  enum Kind {
    SCAN,
    STUDY
  }

  /** Where a job stands. */
  enum State {
    /** It needs a plugin that is not installed. */
    WAITING,
    QUEUED,
    RUNNING,
    /** Every worker that tried it crashed. It waits until it is retried or cancelled. */
    DEAD,
    DONE,
    FAILED,
    CANCELLED
  }

  /** Figures for health checks and metrics; the totals count from the server's start. */
  record Vitals(
      boolean brokerReachable,
      int workers,
      int pendingScans,
      int deadJobs,
      long scansAnswered,
      long scansWarned,
      long scansRefused,
      double secondsToAnswer) {}
}
