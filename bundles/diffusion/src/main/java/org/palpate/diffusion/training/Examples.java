package org.palpate.diffusion.training;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.diffusion.engine.NetworkThread;
import org.palpate.diffusion.recipe.AnySizeFormulas;
import org.palpate.diffusion.recipe.Batch;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Problem;

/** Training examples in Java's memory, with the noise that is to be added to them. */
final class Examples {
  /**
   * Where an example comes from.
   *
   * @param random draws its σ and its z
   */
  record Source(int pair, long reading, RandomGenerator random) {}

  private final Formulas formulas;
  private final FloatBuffer fields;
  private final FloatBuffer scans;
  private final FloatBuffer noise;
  private final FloatBuffer sigma;

  /** Reads the pairs, and draws their noise. */
  Examples(Formulas given, Pairs pairs, List<Source> sources) {
    formulas =
        given instanceof AnySizeFormulas anySize
            ? pairs
                .fieldShape()
                .map(shape -> anySize.on(shape.rows(), shape.columns()))
                .orElse(anySize)
            : given;
    fields = FloatBuffer.allocate(sources.size() * formulas.problem().field().size());
    scans = FloatBuffer.allocate(sources.size() * formulas.problem().scan().size());
    noise = FloatBuffer.allocate(fields.capacity());
    sigma = FloatBuffer.allocate(sources.size());
    for (Source source : sources) {
      fields.put(pairs.field(source.pair));
      scans.put(pairs.scan(source.pair, source.reading));
      sigma.put((float) formulas.drawSigma(source.random));
      noise.put(formulas.drawNoise(source.random));
    }
  }

  /** Their mean loss. */
  NDArray loss(NetworkThread thread, BoundNetwork network) {
    int count = sigma.capacity();
    Problem problem = formulas.problem();
    return formulas.loss(
        network,
        new Batch(
            thread.tensor("x", fields.array(), problem.field().batch(count)),
            thread.tensor("y", scans.array(), problem.scan().batch(count)),
            thread.tensor("z", noise.array(), problem.field().batch(count)),
            thread.tensor("sigma", sigma.array(), new Shape(count, 1, 1, 1))));
  }

  /** False when the data, not the network, is the source of a NaN. */
  boolean isFinite() {
    return Stream.of(fields.array(), scans.array())
        .allMatch(v -> IntStream.range(0, v.length).allMatch(i -> Float.isFinite(v[i])));
  }
}
