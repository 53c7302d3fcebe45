package org.palpate.recipes.fast;

import static org.palpate.diffusion.recipe.Tensors.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import java.util.function.UnaryOperator;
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

  /**
   * What a new model changes for a long scan. There the encoder limits the accuracy, and leaves a u
   * that is nearly Gaussian.
   */
  private static final Constants LONG_SCAN =
      Constants.NONE
          .with("misfit-weight", 50)
          .with("denoised-share", 0.25)
          .with("log-sigma-mean", -1.2)
          .with("log-sigma-spread", 1.3)
          .with("sigma-min", 0.01)
          .withTolerances(0.1, 0.01);

  /** The constants of a new model for this problem, apart from its linear guess. */
  static Constants defaults(Problem problem) {
    // A short scan often leaves thin ridges, which few steps would blur.
    return isLong(problem, DEFAULTS)
        ? DEFAULTS.and(LONG_SCAN)
        : DEFAULTS.withTolerances(0.02, 0.01);
  }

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
    return isLong(problem, constants);
  }

  private static boolean isLong(Problem problem, Constants constants) {
    return problem.wholeScanSize() > constants.count("short-scan");
  }

  /** A factor that is 1 unless the model stores another. */
  private double factor(String name) {
    return constants.values().getOrDefault(name, 1.0);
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
    long count = (long) Math.ceil(factor("denoised-share") * standard.size(0));
    // With both z and −z, most of the gradient's noise at small σ cancels.
    NDArray u = twice(first(count, standard.stopGradient()));
    NDArray sigma = twice(first(count, batch.sigma()));
    NDArray z = first(count, batch.z());
    NDArray denoised =
        encoded
            .changed(all -> twice(first(count, all)))
            .denoise(u.add(sigma.mul(z.concat(z.neg()))), sigma);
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
    return value
        .add(
            misfit
                .sub(value)
                .mul(width.stopGradient().sqrt().mul(scalar(width, factor("misfit-weight")))))
        .mean();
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

  private static NDArray first(long count, NDArray batch) {
    return count == batch.size(0) ? batch : batch.split(new long[] {count}, 0).head();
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
    Encoded changed(UnaryOperator<NDArray> change) {
      return new Encoded(
          constants,
          network,
          new NDList(features.stream().map(change).toList()),
          change.apply(mean),
          change.apply(width),
          change.apply(floor),
          change.apply(ceiling));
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
