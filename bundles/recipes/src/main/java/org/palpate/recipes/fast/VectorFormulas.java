package org.palpate.recipes.fast;

import static org.palpate.diffusion.recipe.Tensors.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import java.util.random.RandomGenerator;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.recipe.Batch;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.diffusion.recipe.SamplerNoise;

/**
 * The {@code fast} recipe for a plain vector. Each entry has a mean m and a width s, and diffusion
 * works on u = (x − m)/s, whose scale is about the same in every problem.
 */
record VectorFormulas(Problem problem, LinearGuess guess, Constants constants) implements Formulas {
  /** The constants of a new model, apart from its linear guess. */
  static final Constants DEFAULTS =
      Constants.ofTraining(6000, 32, 4e-3, 0.1, 0)
          .with("sigma-min", 0.003)
          .with("sigma-max", 12)
          .with("sampler-steps", 48)
          .with("log-sigma-mean", -2.4)
          .with("log-sigma-spread", 1.6)
          .with("mean-gain", 0.5)
          .with("place-gain", 2)
          .with("least-log-width", -9)
          .with("first-mode", 0.5)
          .with("bound-softness", CutGaussian.SOFTNESS)
          .with("short-scan", 32);

  VectorFormulas(Problem problem, Constants constants) {
    this(problem, new LinearGuess(constants), constants);
    constants.require(DEFAULTS);
  }

  /**
   * Whether the encoder corrects the guess's m and s. A long scan needs that, since it may fix an
   * entry a thousand times better than a line can. Elsewhere the correction's own errors only blur
   * what the denoiser has to learn.
   */
  private boolean rescales() {
    return problem.wholeScanSize() > constants.count("short-scan");
  }

  @Override
  public NetworkShapes shapes() {
    int entries = problem.field().channels();
    return new NetworkShapes(
        problem.scan(), problem.field().withChannels(2 * entries), 2 * entries, 5 * entries, false);
  }

  @Override
  public double drawSigma(RandomGenerator random) {
    return Math.exp(
        constants.get("log-sigma-mean")
            + constants.get("log-sigma-spread") * random.nextGaussian());
  }

  /** (1 + 1/σ²) |D(u ± σz) − u|², plus the misfit of an m and an s that are learned. */
  @Override
  public NDArray loss(BoundNetwork network, Batch batch) {
    Encoded encoded = encode(network, batch.y());
    NDArray standard = batch.x().sub(encoded.mean).div(encoded.width);
    NDArray one = scalar(standard, 1);
    // With both z and −z, most of the gradient's noise at small σ cancels.
    NDArray u = twice(standard.stopGradient());
    NDArray sigma = twice(batch.sigma());
    NDArray z = batch.z();
    NDArray denoised = encoded.doubled().denoise(u.add(sigma.mul(z.concat(z.neg()))), sigma);
    NDArray loss = denoised.sub(u).square().mul(one.div(sigma.square()).add(one)).mean();
    return rescales() ? loss.add(misfit(standard, encoded.width)) : loss;
  }

  /** The Gaussian's negative log-likelihood above its least. */
  private NDArray misfit(NDArray standard, NDArray width) {
    NDArray misfit =
        standard
            .square()
            .mul(scalar(width, 0.5))
            .add(width.log())
            .sub(scalar(width, constants.get("least-log-width")));
    // The same value with a gradient scaled by √s, or the best-known entry would drown the others.
    NDArray value = misfit.stopGradient();
    return value.add(misfit.sub(value).mul(width.stopGradient().sqrt())).mean();
  }

  @Override
  public NDArray sample(BoundNetwork network, NDArray y, SamplerNoise noise, int steps) {
    NoiseLevels levels = NoiseLevels.stored(constants);
    Encoded encoded = encode(network, y);
    NDArray start = noise.gaussian().mul(scalar(y, levels.largest()));
    NDArray u = DpmSolver.solve(DpmSolver.of(encoded::denoise), start, levels.schedule(steps));
    return u.mul(encoded.width).add(encoded.mean);
  }

  private Encoded encode(BoundNetwork network, NDArray y) {
    NDList encoded = network.encode(y);
    NDArray mean = guess.mean(network, y).broadcast(problem.field().batch(y.size(0)));
    NDArray width = guess.width(network).broadcast(mean.getShape());
    if (rescales()) {
      NDList parts = encoded.head().split(2, 1);
      mean = parts.get(0).mul(width).mul(scalar(y, constants.get("mean-gain"))).add(mean);
      double least = Math.exp(constants.get("least-log-width"));
      width = parts.get(1).clip(-20, 5).exp().mul(width).add(scalar(y, least));
    }
    return new Encoded(
        constants,
        network,
        encoded.subNDList(1),
        mean,
        width,
        LinearGuess.entries(network, problem.bounds().floors()).sub(mean).div(width).stopGradient(),
        LinearGuess.entries(network, problem.bounds().ceilings())
            .sub(mean)
            .div(width)
            .stopGradient());
  }

  private static NDArray twice(NDArray batch) {
    return batch.concat(batch);
  }

  /** Scans after the encoder; the floor and the ceiling are those of u. */
  private record Encoded(
      Constants constants,
      BoundNetwork network,
      NDList features,
      NDArray mean,
      NDArray width,
      NDArray floor,
      NDArray ceiling) {
    Encoded doubled() {
      return new Encoded(
          constants,
          network,
          new NDList(features.stream().map(VectorFormulas::twice).toList()),
          twice(mean),
          twice(width),
          twice(floor),
          twice(ceiling));
    }

    /** E[u | ũ, y]. Before any training it is about that of a standard normal u. */
    NDArray denoise(NDArray noisy, NDArray sigma) {
      NDArray variance = sigma.square();
      NDArray spread = variance.add(scalar(sigma, 1)).sqrt();
      NDArray scaled = noisy.div(spread);
      // The prior's bounds and symmetries are simplest in x itself.
      NDArray place =
          scaled
              .mul(width)
              .add(mean)
              .mul(scalar(sigma, constants.get("place-gain")))
              .stopGradient();
      NDList maps = network.denoise(scaled.concat(place, 1), sigma.log(), features).split(5, 1);
      double firstMode = constants.get("first-mode");
      NDArray mode = scalar(sigma, firstMode);
      Mixture mixture =
          new Mixture(
              maps.get(0).sub(mode),
              maps.get(1).add(mode),
              maps.get(2),
              maps.get(3).add(scalar(sigma, Math.log(1 - firstMode * firstMode))));
      NDArray free = mixture.denoise(noisy, variance).add(maps.get(4).mul(sigma.div(spread)));
      // The bounds are known, so the network need not learn them from the few pairs near one.
      return CutGaussian.mean(
          free, mixture.widthLeft(variance), floor, ceiling, constants.get("bound-softness"));
    }
  }
}
