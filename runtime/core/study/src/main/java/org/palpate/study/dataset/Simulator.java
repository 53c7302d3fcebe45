package org.palpate.study.dataset;

import java.io.IOException;
import org.palpate.study.file.Source;
import org.palpate.study.file.Study;

/** Makes pairs by number. Several threads call it at once. */
public interface Simulator extends AutoCloseable {
  /** Opens the study's prior and forward model, or its existing data. */
  static Simulator open(Study study) {
    return study.source() instanceof Source.Existing existing
        ? new ExistingPairs(existing.data())
        : new Specimens(study.simulated(), study.seed(), Specimens.DATASET);
  }

  /** The pair with this number. */
  Outcome simulate(int index) throws IOException, InterruptedException;

  /** How many calls should run at once; known after the first. */
  int parallelism();

  @Override
  void close();
}
