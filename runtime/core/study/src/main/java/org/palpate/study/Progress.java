package org.palpate.study;

import java.nio.file.Path;

/** Hears how a job is going. A job is cancelled by interrupting its thread. */
public interface Progress {
  /** Hears nothing. */
  Progress SILENT = new Progress() {};

  /** The job now owns this run folder. */
  default void opened(Path run) {}

  /** A stage has got this far, from 0 to 1. */
  default void advance(String stage, double fraction, String detail) {}

  /** A point of the training's loss curve. A training that resumes reports its earlier ones too. */
  default void loss(int step, double seconds, double training, double heldOut) {}

  /** A stage's outcome, or something else worth a line. */
  default void say(String message) {}

  /** Something that may make the answer wrong. */
  default void warn(String message) {}
}
