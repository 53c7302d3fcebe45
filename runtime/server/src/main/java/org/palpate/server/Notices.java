package org.palpate.server;

import java.util.HashSet;
import java.util.Set;
import org.palpate.study.Progress;

/** Says each standing problem once, though the folders are looked at again and again. */
final class Notices {
  private final Progress progress;
  private Set<String> standing = new HashSet<>();
  private Set<String> earlier = Set.of();

  Notices(Progress progress) {
    this.progress = progress;
  }

  /** Starts a look. A problem that the last look did not have is said again when it comes back. */
  void nextLook() {
    earlier = standing;
    standing = new HashSet<>();
  }

  void warn(String problem) {
    if (standing.add(problem) && !earlier.contains(problem)) {
      progress.warn(problem);
    }
  }
}
