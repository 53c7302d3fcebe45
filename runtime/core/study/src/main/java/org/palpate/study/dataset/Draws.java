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

  /** Gives up the draws that are left. */
  @Override
  void close();
}
