package org.palpate.connectors.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.function.Consumer;

/** Reads what a program prints, keeping the start and the end however much it is. */
final class Transcript {
  private static final int HEAD = 16 * 1024;
  private static final int TAIL = 48 * 1024;
  private static final int LONGEST_LINE = 8 * 1024;

  private final StringBuilder kept = new StringBuilder();
  private long leftOut;
  private final Thread reader;

  private Transcript(InputStream stream, Consumer<String> observer) {
    reader = new Thread(() -> read(stream, observer), "palpate-solver-output");
    reader.setDaemon(true);
  }

  static Transcript of(InputStream stream, Consumer<String> observer) {
    Transcript transcript = new Transcript(stream, observer);
    transcript.reader.start();
    return transcript;
  }

  synchronized String text() {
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

  /** Waits for the last lines, but not for ever: a daemon that got away may hold the pipe. */
  void awaitEnd() {
    try {
      reader.join(2000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void read(InputStream stream, Consumer<String> observer) {
    StringBuilder line = new StringBuilder();
    char[] chunk = new char[8192];
    try (Reader text = new InputStreamReader(stream, UTF_8)) {
      for (int count = text.read(chunk); count >= 0; count = text.read(chunk)) {
        keep(chunk, count);
        for (int i = 0; i < count; i++) {
          boolean lineBreak = chunk[i] == '\n' || chunk[i] == '\r';
          if (!lineBreak) {
            line.append(chunk[i]);
          }
          if (lineBreak || line.length() >= LONGEST_LINE) {
            show(line, observer);
          }
        }
      }
    } catch (IOException closed) {
      // The pipe went with the program; all that arrived is kept.
    }
    show(line, observer);
  }

  private static void show(StringBuilder line, Consumer<String> observer) {
    if (!line.isEmpty()) {
      observer.accept(line.toString());
      line.setLength(0);
    }
  }

  private synchronized void keep(char[] chunk, int count) {
    kept.append(chunk, 0, count);
    int excess = kept.length() - HEAD - TAIL;
    if (excess > 0) {
      kept.delete(HEAD, HEAD + excess);
      leftOut += excess;
    }
  }
}
