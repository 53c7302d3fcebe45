package org.palpate.study.dataset;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.palpate.study.file.Study;

/** Solves one batch of steered draws after another, and keeps its solvers running between them. */
public interface SteeredSolver extends AutoCloseable {
  /** Starts on a batch. Each draw is what {@link Specimens#simulate(int, double[])} makes. */
  Draws start(int[] indices, List<double[]> normals) throws IOException;

  @Override
  void close();

  /** Solves on this machine's threads. */
  static SteeredSolver here(Study study) {
    Specimens specimens = new Specimens(study.simulated(), study.seed(), Specimens.DATASET);
    return new SteeredSolver() {
      @Override
      public Draws start(int[] indices, List<double[]> normals) {
        Simulator batch =
            new Simulator() {
              @Override
              public Outcome simulate(int place) throws IOException, InterruptedException {
                return specimens.simulate(indices[place], normals.get(place));
              }

              @Override
              public int parallelism() {
                return specimens.parallelism();
              }

              @Override
              public void close() {
                // The next batch uses the same solver.
              }
            };
        return new LocalDraws(batch, IntStream.range(0, indices.length).toArray());
      }

      @Override
      public void close() {
        specimens.close();
      }
    };
  }
}
