package org.palpate.api;

import java.util.Map;

/** One draw could not be solved. Palpate keeps the evidence and goes on with the others. */
public final class SolveException extends RuntimeException {
  private final String log;
  private final Map<String, byte[]> files;

  /** A failure that its message explains. */
  public SolveException(String message) {
    this(message, "", Map.of());
  }

  /**
   * A failure with evidence.
   *
   * @param message the cause, on its first line; further lines may hold a traceback
   * @param log what the solver printed
   * @param files the solver's input and status files, by plain file name
   */
  public SolveException(String message, String log, Map<String, byte[]> files) {
    super(message);
    this.log = log;
    this.files = Map.copyOf(files);
  }

  /** What the solver printed. */
  public String log() {
    return log;
  }

  /** The solver's input and status files. */
  public Map<String, byte[]> files() {
    return files;
  }
}
