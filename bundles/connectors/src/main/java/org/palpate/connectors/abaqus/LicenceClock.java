package org.palpate.connectors.abaqus;

import java.time.Duration;
import java.util.regex.Pattern;

/** A job's timeout, which does not run while the job waits for a licence. */
final class LicenceClock {
  private static final System.Logger LOG = System.getLogger(LicenceClock.class.getName());
  private static final Pattern QUEUED =
      Pattern.compile("(?i)licen[sc]e.*queue|time in queue|wait.*licen[sc]e");
  // A waiting job speaks every 30 s; one that stays silent for longer has hung.
  private static final Duration SILENCE = Duration.ofSeconds(90);
  private static final Duration REMINDER = Duration.ofMinutes(5);

  private final Duration timeout;
  private long deadline;
  private long nextWarning;
  private boolean waiting;

  LicenceClock(Duration timeout) {
    this.timeout = timeout;
    nextWarning = System.nanoTime();
    deadline = nextWarning + timeout.toNanos();
  }

  /** Takes a line that the solver printed. */
  synchronized void observe(String line) {
    long now = System.nanoTime();
    if (QUEUED.matcher(line).find()) {
      waiting = true;
      deadline = now + timeout.plus(SILENCE).toNanos();
      if (now - nextWarning >= 0) {
        LOG.log(System.Logger.Level.WARNING, "Abaqus is waiting for a licence: " + line.strip());
        nextWarning = now + REMINDER.toNanos();
      }
    } else if (waiting && line.contains("checked out")) {
      waiting = false;
      deadline = now + timeout.toNanos();
    }
  }

  synchronized boolean expired() {
    return System.nanoTime() - deadline > 0;
  }
}
