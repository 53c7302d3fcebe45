package org.palpate.recipes.fast;

import static org.palpate.diffusion.recipe.Tensors.scalar;

import ai.djl.ndarray.NDArray;
import java.util.random.RandomGenerator;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.recipe.Batch;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.diffusion.recipe.SamplerNoise;

/** The {@code fast} recipe for a field that is an image. */
record ImageFormulas(Problem problem, NoiseLevels levels, Constants constants) implements Formulas {
  /** The constants of a new model, apart from its noise levels. */
  static final Constants DEFAULTS =
      Constants.ofTraining(4000, 32, 4e-3, 0, 0.03)
          .with("estimate-weight", 3)
          .with("weight-floor", 10)
          .with("sigma-middle", 0.46)
          .with("sigma-spread", 0.19)
          .and(MixtureDenoiser.DEFAULTS);

  private static final String FIRST_SIGMA = "first-sigma-per-distance";
  private static final String LAST_SIGMA = "last-sigma";

  /** The constants of a new model for fields that need these noise levels. */
  static Constants defaults(NoiseLevels levels) {
    Constants all = DEFAULTS.and(levels.constants());
    // Only where a pixel has two values is the encoder's doubt all of the posterior's variance.
    return levels.isForSteps()
        ? all.with(FIRST_SIGMA, 3.5).with(LAST_SIGMA, 3 * levels.smallest())
        : all;
  }

  ImageFormulas(Problem problem, Constants constants) {
    this(problem, NoiseLevels.stored(constants), constants);
    constants.require(DEFAULTS);
  }

  @Override
  public NetworkShapes shapes() {
    return MixtureDenoiser.shapes(problem.scan(), problem.field());
  }

  @Override
  public double drawSigma(RandomGenerator random) {
    return levels.draw(random, constants.get("sigma-middle"), constants.get("sigma-spread"));
  }

  /** The mean of λ(σ) |D(x + σz) − x|² + 3 |m − x|²; λ levels off where σ no longer matters. */
  @Override
  public NDArray loss(BoundNetwork network, Batch batch) {
    NDArray x = batch.x();
    NDArray sigma = batch.sigma();
    NDArray one = scalar(x, 1);
    NDArray floor =
        scalar(x, constants.get("weight-floor") * levels.smallest() * levels.smallest());
    NDArray lambda = one.div(sigma.square().add(floor)).add(one);
    MixtureDenoiser denoiser = new MixtureDenoiser(network, batch.y(), constants);
    NDArray denoised = denoiser.denoise(x.add(sigma.mul(batch.z())), sigma);
    NDArray denoising = denoised.sub(x).square().mul(lambda).mean();
    NDArray estimating = denoiser.estimate().sub(x).square().mean();
    return denoising.add(estimating.mul(scalar(x, constants.get("estimate-weight"))));
  }

  @Override
  public NDArray sample(BoundNetwork network, NDArray y, SamplerNoise noise, int steps) {
    MixtureDenoiser denoiser = new MixtureDenoiser(network, y, constants);
    NoiseLevels range = constants.values().containsKey(FIRST_SIGMA) ? narrowed(denoiser) : levels;
    NDArray start = noise.gaussian().mul(scalar(y, range.largest())).add(denoiser.estimate());
    return DpmSolver.solve(DpmSolver.of(denoiser::denoise), start, range.schedule(steps));
  }

  /** Noise need only hide which sample of this scan it was added to, and not which specimen. */
  private NoiseLevels narrowed(MixtureDenoiser denoiser) {
    double last = constants.get(LAST_SIGMA);
    double first = constants.get(FIRST_SIGMA) * Math.max(1, denoiser.doubtfulDistance());
    // A scan that overflows gives NaN, which the samples then show.
    return new NoiseLevels(
        last, first < levels.largest() ? first : levels.largest(), levels.steps());
  }
}
