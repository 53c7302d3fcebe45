package org.palpate.queues;

import org.palpate.study.Progress;

/** Keeps each message on one line, although a file's name in it may hold line breaks. */
public record OneLineProgress(Progress target) implements Progress {
  /** The text with {@code \n} and {@code \r} written out, and other control characters as ?. */
  public static String escape(String text) {
    return text.replace("\n", "\\n")
        .replace("\r", "\\r")
        .replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
  }

  @Override
  public void say(String message) {
    target.say(escape(message));
  }

  @Override
  public void warn(String message) {
    target.warn(escape(message));
  }
}
