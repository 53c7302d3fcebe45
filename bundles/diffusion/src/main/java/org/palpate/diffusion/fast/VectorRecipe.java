package org.palpate.diffusion.fast;

import static org.palpate.diffusion.engine.Torch.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Lane;
import org.palpate.diffusion.engine.Pass;
import org.palpate.diffusion.engine.Torch;
import org.palpate.diffusion.recipe.Batch;
import org.palpate.diffusion.recipe.Deviates;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.diffusion.recipe.Tuning;

/**
 * The {@code fast} recipe for a plain vector. One entry may be known a thousand times better than
 * its prior and the next not at all. So the encoder gives each a mean m and a width s, and
 * diffusion works on u = (x − m)/s, whose scale is the same in every problem.
 */
public record VectorRecipe(TensorShape scan, TensorShape field, LinearGuess guess)
    implements Recipe {
  private static final NoiseLevels LEVELS = new NoiseLevels(0.003, 12, 48);
  private static final Tuning TUNING = new Tuning(Tuning.Update.MUON, 6000, 4e-3, 0.1, 0);
  private static final double LEAST_LOG_WIDTH = -9;
  private static final double FIRST_MODE = 0.5;

  @Override
  public NetworkShapes shapes() {
    int entries = field.channels();
    return new NetworkShapes(
        scan, field.withChannels(2 * entries), 2 * entries, 5 * entries, false);
  }

  @Override
  public Tuning tuning() {
    return TUNING;
  }

  @Override
  public double drawSigma(RandomGenerator random) {
    return Math.exp(-2.4 + 1.6 * random.nextGaussian());
  }

  /** The Gaussian's negative log-likelihood above its least, plus (1 + 1/σ²) |D(u ± σz) − u|². */
  @Override
  public NDArray loss(Lane lane, Pass network, Batch batch) {
    Encoded encoded = encode(lane, network, batch.y(lane));
    NDArray standard = batch.x(lane).sub(encoded.mean).div(encoded.width);
    NDArray one = scalar(standard, 1);
    NDArray misfit =
        standard
            .square()
            .mul(scalar(one, 0.5))
            .add(encoded.width.log())
            .sub(scalar(one, LEAST_LOG_WIDTH));
    // The same value with a gradient scaled by √s, or the best-known entry would drown the others.
    NDArray value = misfit.stopGradient();
    NDArray fitting = value.add(misfit.sub(value).mul(encoded.width.stopGradient().sqrt()));
    // With both z and −z, most of the gradient's noise at small σ cancels.
    NDArray u = twice(standard.stopGradient());
    NDArray sigma = twice(batch.sigma(lane));
    NDArray z = batch.z(lane);
    NDArray denoised = encoded.doubled().denoise(u.add(sigma.mul(z.concat(z.neg()))), sigma);
    return denoised
        .sub(u)
        .square()
        .mul(one.div(sigma.square()).add(one))
        .mean()
        .add(fitting.mean());
  }

  @Override
  public int steps() {
    return LEVELS.steps();
  }

  @Override
  public float[] sample(
      Lane lane, Pass network, float[] y, List<RandomGenerator> generators, int steps) {
    float[] values = Deviates.normal(generators, field.size());
    NDArray z = lane.tensor("z", values, field.batch(generators.size()));
    Encoded encoded = encode(lane, network, lane.tensor("y", y, scan.batch(1)));
    NDArray start = z.mul(scalar(z, LEVELS.largest()));
    NDArray u = DpmSolver.solve(DpmSolver.of(encoded::denoise), start, LEVELS.schedule(steps));
    Torch.copy(u.mul(encoded.width).add(encoded.mean), values);
    return values;
  }

  private Encoded encode(Lane lane, Pass network, NDArray y) {
    NDList encoded = network.encode(y);
    NDList parts = encoded.head().split(2, 1);
    NDArray unit = guess.width(lane);
    return new Encoded(
        network,
        encoded.subNDList(1),
        parts.get(0).mul(unit).mul(scalar(y, 0.5)).add(guess.mean(lane, y)),
        parts.get(1).clip(-20, 5).exp().mul(unit).add(scalar(y, Math.exp(LEAST_LOG_WIDTH))));
  }

  private static NDArray twice(NDArray batch) {
    return batch.concat(batch);
  }

  /** Scans after the encoder. */
  private record Encoded(Pass network, NDList features, NDArray mean, NDArray width) {
    Encoded doubled() {
      return new Encoded(
          network,
          new NDList(features.stream().map(VectorRecipe::twice).toList()),
          twice(mean),
          twice(width));
    }

    /** E[u | ũ, y]. Before any training it is about that of a standard normal u. */
    NDArray denoise(NDArray noisy, NDArray sigma) {
      NDArray variance = sigma.square();
      NDArray spread = variance.add(scalar(sigma, 1)).sqrt();
      NDArray scaled = noisy.div(spread);
      // The prior's bounds and symmetries are simplest in x itself.
      NDArray place = scaled.mul(width).add(mean).mul(scalar(sigma, 2)).stopGradient();
      NDList maps = network.denoise(scaled.concat(place, 1), sigma.log(), features).split(5, 1);
      NDArray mode = scalar(sigma, FIRST_MODE);
      Mixture mixture =
          new Mixture(
              maps.get(0).sub(mode),
              maps.get(1).add(mode),
              maps.get(2),
              maps.get(3).add(scalar(sigma, Math.log(1 - FIRST_MODE * FIRST_MODE))));
      return mixture.denoise(noisy, variance).add(maps.get(4).mul(sigma.div(spread)));
    }
  }
}
