package org.palpate.study.dataset;

import org.jspecify.annotations.Nullable;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.SolveException;

/** What became of one draw. */
public sealed interface Outcome {
  /** The draw's number. */
  int index();

  /** A pair. */
  record Solved(int index, Draw draw, Field measurement) implements Outcome {}

  /** A draw without a measurement; {@code draw} is null when the prior itself failed. */
  record Failed(int index, @Nullable Draw draw, SolveException cause) implements Outcome {
    /** The cause in one line. */
    public String headline() {
      return String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    }
  }
}
