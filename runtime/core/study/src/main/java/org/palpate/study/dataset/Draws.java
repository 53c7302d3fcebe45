package org.palpate.study.dataset;

import java.io.IOException;
import org.palpate.study.file.Study;

/** The outcomes of some draws, in the order asked for, wherever they are worked out. */
public interface Draws extends AutoCloseable {
  /** Decides where draws are worked out. */
  @FunctionalInterface
  interface Place {
    /** This process. */
    Place HERE = (study, indices) -> new LocalDraws(Simulator.open(study), indices);

    /** Starts on these draws of the study. */
    Draws start(Study study, int[] indices) throws IOException;

    /** Gets ready to solve draws of the study whose random numbers the caller chooses. */
    default SteeredSolver open(Study study) throws IOException {
      return SteeredSolver.here(study);
    }
  }

  /** Waits for the next outcome. */
  Outcome next() throws IOException, InterruptedException;

  /** Takes outcomes as soon as they are known, in any order and on any thread. */
  @FunctionalInterface
  interface Listener {
    void finished(Outcome outcome) throws IOException;
  }

  /**
   * Asks for every outcome to be reported when it is known, which may be long before its turn. Call
   * it before {@link #next}.
   *
   * @return false if outcomes are known only through {@link #next}
   */
  default boolean reportTo(Listener listener) {
    return false;
  }

  /** Gives up the draws that are left. */
  @Override
  void close();
}
