package org.palpate.api;

import java.io.IOException;
import java.util.random.RandomGenerator;

/** The physics: from a specimen to what a perfect scanner would measure. */
public interface ForwardModel extends Extension {
  /**
   * Prepares to solve for fields like {@code x}. Throws {@link InputException} when the settings
   * cannot work.
   */
  Solver configure(Settings settings, FieldSpec x);

  /**
   * The further training pairs that the physics gives without another solve. Training calls this
   * without a solver, so it must not start one.
   */
  default Augmentation augmentation(Settings settings, FieldSpec x) {
    return Augmentation.NONE;
  }

  /**
   * True when a measurement depends on nothing but the draw's field: neither on its parameters nor
   * on random numbers. Draws with equal fields can then share one solve.
   */
  default boolean dependsOnFieldAlone() {
    return false;
  }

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

    /**
     * What a dataset stores of one draw: the measurement, with whatever around it the {@link
     * ForwardModel#augmentation} needs. It fails as {@link #solve} does.
     */
    default Field solveWithMargin(Draw draw) throws IOException, InterruptedException {
      return solve(draw);
    }

    /**
     * The solver for one draw, where the model itself draws what nobody knows, such as the load.
     * The generator depends only on the study's seed and the draw's number. The result is used for
     * one solve, and is not closed.
     */
    default Solver drawing(RandomGenerator random) {
      return this;
    }

    /** True when NaN in a measurement marks a place without material, and is no failure. */
    default boolean leavesHoles() {
      return false;
    }

    /** How many solves run at once. */
    default int parallelism() {
      return Runtime.getRuntime().availableProcessors();
    }

    /** Ends the solver's processes and removes its workspace. */
    @Override
    default void close() {}
  }
}
