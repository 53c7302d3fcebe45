package org.palpate.api;

import org.jspecify.annotations.Nullable;

/**
 * The user's input is wrong. The message is all they see: name the file, the place and the cause.
 */
public class InputException extends RuntimeException {
  /** A fault that the message explains. */
  public InputException(String message) {
    super(message);
  }

  /** A fault whose cause goes to the log. */
  public InputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
