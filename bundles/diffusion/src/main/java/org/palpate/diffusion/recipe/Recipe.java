package org.palpate.diffusion.recipe;

import ai.djl.ndarray.NDArray;
import java.util.List;
import java.util.random.RandomGenerator;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Lane;
import org.palpate.diffusion.engine.Pass;

/** A loss, a schedule and a sampler, for one problem. Fields come and go scaled to [−1, 1]. */
public interface Recipe {
  /** The shape of y. */
  TensorShape scan();

  /** The shape of x. */
  TensorShape field();

  /** What it asks of an architecture. */
  NetworkShapes shapes();

  /** How its network is best trained. */
  Tuning tuning();

  /** One σ to train on. */
  double drawSigma(RandomGenerator random);

  /** The noise z of unit variance that is added to a field: one for each generator, in a row. */
  default float[] drawNoise(List<RandomGenerator> generators) {
    return Deviates.normal(generators, field().size());
  }

  /** The same recipe for a batch of other shapes, where it takes any. */
  default Recipe withShapesOf(Pairs pairs) {
    return this;
  }

  /** The batch's mean loss, which is never negative. */
  NDArray loss(Lane lane, Pass network, Batch batch);

  /** How many times a sample runs the denoiser, unless the study says otherwise. */
  int steps();

  /** The number of steps that it takes when asked for so many. */
  default int stepsFor(int wanted) {
    return wanted;
  }

  /** One posterior sample of a scan for each generator, one after the other. */
  float[] sample(Lane lane, Pass network, float[] y, List<RandomGenerator> generators, int steps);
}
