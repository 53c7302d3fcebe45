package org.palpate.runtime.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.palpate.study.Progress;
import org.palpate.study.RunFolder;
import org.palpate.study.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Progress on standard error: a bar with the time left, or plain lines where it is no terminal. */
final class Terminal implements Progress, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Terminal.class);
  private static final int BAR = 16;
  private static final int WIDTH = 79;

  private final PrintWriter err;
  private final boolean interactive = Boolean.getBoolean("palpate.terminal");
  private final Logs logs = new Logs(this::printWarning);
  private String stage = "";
  private double firstFraction;
  private double lastFraction;
  private long started;
  private long shown;
  private boolean barVisible;
  private volatile boolean logFixed;

  Terminal(PrintWriter err) {
    this.err = err;
  }

  /** Users' text cannot move the cursor or recolour the screen. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }

  /** Keeps the log in one file, whichever runs are opened. */
  void logTo(Path file) {
    logFixed = true;
    logs.writeTo(file);
  }

  @Override
  public void opened(Path run) {
    if (!logFixed) {
      logs.writeTo(new RunFolder(run).log());
    }
  }

  @Override
  public synchronized void advance(String name, double fraction, String detail) {
    long now = System.nanoTime();
    if (!name.equals(stage) || fraction < lastFraction) {
      stage = name;
      firstFraction = fraction;
      started = now;
      shown = now;
    }
    lastFraction = fraction;
    if (now - shown < (interactive ? 0.2e9 : 10e9) || fraction <= firstFraction) {
      return;
    }
    shown = now;
    double left = (now - started) / 1e9 * (1 - fraction) / (fraction - firstFraction);
    String state =
        (int) (100 * fraction) + " %, " + Text.duration(left) + " left, " + printable(detail);
    if (interactive) {
      int filled = (int) (BAR * fraction);
      String line = name + " [" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + state;
      err.print("\r" + line.substring(0, Math.min(WIDTH, line.length())) + "\033[K");
      err.flush();
      barVisible = true;
    } else {
      say(name + ": " + state);
    }
  }

  @Override
  public void say(String message) {
    LOG.info("{}", message);
    print(message);
  }

  @Override
  public void warn(String message) {
    LOG.info("warning: {}", message);
    printWarning(message);
  }

  void error(String message) {
    print("palpate: " + message);
  }

  /** Takes the bar off the screen. */
  synchronized void clear() {
    if (barVisible) {
      err.print("\r\033[K");
      err.flush();
      barVisible = false;
    }
  }

  private void printWarning(String message) {
    print("warning: " + message);
  }

  private synchronized void print(String line) {
    clear();
    err.println(printable(line));
    err.flush();
  }

  @Override
  public void close() {
    clear();
    logs.close();
  }
}
