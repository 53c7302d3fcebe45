package org.palpate.study;

import org.palpate.api.InputException;

/** A run's folder holds the dataset of another study. */
public final class DifferentStudyException extends InputException {
  /** The message says what differs. */
  public DifferentStudyException(String message) {
    super(message);
  }
}
