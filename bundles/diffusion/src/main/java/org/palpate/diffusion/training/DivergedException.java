package org.palpate.diffusion.training;

/** The loss or its gradient stopped being a number. The state is that of the step before. */
public final class DivergedException extends RuntimeException {
  DivergedException(int step, String cause) {
    super("the loss became NaN or infinite at step " + step + ": " + cause);
  }
}
