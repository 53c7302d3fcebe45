package org.palpate.api;

import java.io.IOException;

/** The physics: from a specimen to what a perfect scanner would measure. */
public interface ForwardModel extends Extension {
  /**
   * Prepares to solve for fields like {@code x}. Throws {@link InputException} when the settings
   * cannot work.
   */
  Solver configure(Settings settings, FieldSpec x);

  /** A configured forward model. Several threads call it at once. */
  @FunctionalInterface
  interface Solver extends AutoCloseable {
    /**
     * The noise-free measurement of one draw.
     *
     * @throws SolveException when this draw cannot be solved; the others go on
     * @throws IOException when the machine is at fault, which stops the stage
     * @throws InterruptedException when the job is cancelled
     */
    Field solve(Draw draw) throws IOException, InterruptedException;

    /** How many solves run at once. */
    default int parallelism() {
      return Runtime.getRuntime().availableProcessors();
    }

    /** Ends the solver's processes and removes its workspace. */
    @Override
    default void close() {}
  }
}
