package org.palpate.server;

import java.util.HashSet;
import java.util.Set;
import org.palpate.study.Progress;

/** Logs a lasting problem once, although every poll of the folder finds it again. */
final class RepeatedWarnings {
  private final Progress progress;
  private Set<String> current = new HashSet<>();
  private Set<String> earlier = Set.of();

  RepeatedWarnings(Progress progress) {
    this.progress = progress;
  }

  /** Starts a poll. A problem that went away is logged again if it comes back. */
  void nextLook() {
    earlier = current;
    current = new HashSet<>();
  }

  void warn(String problem) {
    if (current.add(problem) && !earlier.contains(problem)) {
      progress.warn(problem);
    }
  }
}
