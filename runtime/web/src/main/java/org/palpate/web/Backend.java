package org.palpate.web;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.palpate.study.PluginState;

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

  /** The jobs that have not ended, and the latest that have; newest first. */
  List<JobCard> jobs();

  /** The job with this id, if there is one. */
  Optional<JobCard> job(String id);

  /** The state of each plugin jar. */
  List<PluginState> plugins();

  /** The state of each file of custom routes. */
  List<RouteCard> routes();

  /** The state of the server as a whole. */
  Vitals vitals();

  /**
   * Queues a scan, which is safe on disk when this returns. A bad scan becomes a failed job.
   *
   * @param model the name of one of {@link #models}
   * @param name the file's name as the user gave it
   * @param upload a file, which is moved away
   * @throws InputException when there is no such model, or the name cannot be a file's
   */
  JobCard submit(String model, String name, Path upload) throws IOException;

  /** Ends a job; false if it has ended already. */
  boolean cancel(String id) throws IOException;

  /** Queues a job again; false unless it is dead, or a study that failed or was cancelled. */
  boolean retry(String id) throws IOException;

  /** The folder of a job that is done: a scan's result, or a study's run. */
  Optional<Path> folder(String id);

  /** A model, with the facts that {@code palpate inspect} lists, or the reason that it has none. */
  record ModelCard(String name, Map<String, String> facts, @Nullable String problem) {}

  /** A file of routes, with the ids of those that run. */
  record RouteCard(String file, List<String> routes, @Nullable String problem) {}

  /**
   * The current state of a job.
   *
   * @param name the scan's or the study's file
   * @param stage such as {@code train}; empty before it starts
   * @param fraction of that stage, from 0 to 1
   * @param detail what it is doing or waiting for, or why it failed
   * @param submitted in milliseconds since 1970
   */
  record JobCard(
      String id,
      Kind kind,
      String model,
      String name,
      State state,
      String stage,
      double fraction,
      String detail,
      List<String> warnings,
      long submitted) {}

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
