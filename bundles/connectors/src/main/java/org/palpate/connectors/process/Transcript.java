package org.palpate.connectors.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Reads what a program prints, keeping the start and the end however much it is. */
final class Transcript {
  private static final int HEAD = 16 * 1024;
  private static final int TAIL = 48 * 1024;
  private static final int LONGEST_LINE = 8 * 1024;

  private final Predicate<String> claims;
  private final List<Thread> readers = new ArrayList<>();
  private final StringBuilder kept = new StringBuilder();
  private long leftOut;

  /** {@code claims} sees every line; those that it claims are not kept. */
  Transcript(Predicate<String> claims) {
    this.claims = claims;
  }

  void follow(InputStream stream) {
    Thread reader = new Thread(() -> read(stream), "palpate-solver-output");
    reader.setDaemon(true);
    readers.add(reader);
    reader.start();
  }

  synchronized String text() {
    trim();
    return leftOut == 0
        ? kept.toString()
        : kept.substring(0, HEAD)
            + "\n["
            + leftOut
            + " characters left out]\n"
            + kept.substring(HEAD);
  }

  synchronized void clear() {
    kept.setLength(0);
    leftOut = 0;
  }

  /**
   * Waits for the last lines, but not for ever: a daemon that was left running may keep the pipe
   * open.
   */
  void awaitEnd() {
    try {
      for (Thread reader : readers) {
        reader.join(2000);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void read(InputStream stream) {
    StringBuilder line = new StringBuilder();
    char[] chunk = new char[8192];
    try (Reader text = new InputStreamReader(stream, UTF_8)) {
      for (int count = text.read(chunk); count >= 0; count = text.read(chunk)) {
        for (int i = 0; i < count; i++) {
          if (chunk[i] == '\n' || chunk[i] == '\r') {
            take(line, String.valueOf(chunk[i]));
          } else if (line.append(chunk[i]).length() >= LONGEST_LINE) {
            take(line, "");
          }
        }
      }
    } catch (IOException closed) {
      // The pipe went with the program; all that arrived is kept.
    }
    take(line, "");
  }

  private void take(StringBuilder line, String ending) {
    if (!claims.test(line.toString())) {
      keep(line.append(ending));
    }
    line.setLength(0);
  }

  private synchronized void keep(CharSequence text) {
    if (kept.append(text).length() > HEAD + 2 * TAIL) {
      trim();
    }
  }

  private void trim() {
    int excess = kept.length() - HEAD - TAIL;
    if (excess > 0) {
      kept.delete(HEAD, HEAD + excess);
      leftOut += excess;
    }
  }
}
