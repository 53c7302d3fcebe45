package org.palpate.study;

import org.palpate.api.InputException;

/** A study or a model names a service that is not installed. */
public final class UnknownTypeException extends InputException {
  /** The message names the type, and those that exist. */
  public UnknownTypeException(String message) {
    super(message);
  }
}
