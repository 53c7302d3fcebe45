package org.palpate.study;

import org.jspecify.annotations.Nullable;

/** A stage had to stop for a cause that the message explains, though the input was well formed. */
public final class StageException extends RuntimeException {
  /** The message is all that the user sees. */
  public StageException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
