package org.palpate.diffusion.fast;

import static org.palpate.diffusion.engine.Torch.scalar;

import ai.djl.ndarray.NDArray;
import java.util.List;
import java.util.random.RandomGenerator;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Lane;
import org.palpate.diffusion.engine.Pass;
import org.palpate.diffusion.engine.Torch;
import org.palpate.diffusion.recipe.Batch;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Deviates;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.diffusion.recipe.Tuning;

/** The {@code fast} recipe for a field that is an image. */
public record ImageRecipe(
    TensorShape scan, TensorShape field, NoiseLevels levels, Constants constants)
    implements Recipe {
  /** Its name in a model. */
  public static final String NAME = "fast-image";

  /** The constants of a new model. */
  public static final Constants DEFAULTS =
      Constants.ofTraining(4000, 32, 4e-3, 0, 0.03)
          .with("estimate-weight", 3)
          .with("weight-floor", 10)
          .with("sigma-middle", NoiseLevels.MIDDLE)
          .with("sigma-spread", NoiseLevels.SPREAD)
          .and(MixtureDenoiser.DEFAULTS);

  /** Refuses constants that are incomplete. */
  public ImageRecipe {
    constants.require(DEFAULTS);
  }

  /** With the constants of a new model. */
  public ImageRecipe(TensorShape scan, TensorShape field, NoiseLevels levels) {
    this(scan, field, levels, DEFAULTS);
  }

  @Override
  public NetworkShapes shapes() {
    return MixtureDenoiser.shapes(scan, field);
  }

  @Override
  public Tuning tuning() {
    return constants.tuning(Tuning.Update.MUON);
  }

  @Override
  public double drawSigma(RandomGenerator random) {
    return levels.draw(random, constants.get("sigma-middle"), constants.get("sigma-spread"));
  }

  /** The mean of λ(σ) |D(x + σz) − x|² + 3 |m − x|²; λ levels off where σ no longer matters. */
  @Override
  public NDArray loss(Lane lane, Pass network, Batch batch) {
    NDArray x = batch.x(lane);
    NDArray sigma = batch.sigma(lane);
    NDArray one = scalar(x, 1);
    NDArray floor =
        scalar(x, constants.get("weight-floor") * levels.smallest() * levels.smallest());
    NDArray lambda = one.div(sigma.square().add(floor)).add(one);
    MixtureDenoiser denoiser = new MixtureDenoiser(network, batch.y(lane), constants);
    NDArray denoised = denoiser.denoise(x.add(sigma.mul(batch.z(lane))), sigma);
    NDArray denoising = denoised.sub(x).square().mul(lambda).mean();
    NDArray estimating = denoiser.estimate().sub(x).square().mean();
    return denoising.add(estimating.mul(scalar(x, constants.get("estimate-weight"))));
  }

  @Override
  public int steps() {
    return levels.steps();
  }

  @Override
  public float[] sample(
      Lane lane, Pass network, float[] y, List<RandomGenerator> generators, int steps) {
    float[] values = Deviates.normal(generators, field.size());
    NDArray z = lane.tensor("z", values, field.batch(generators.size()));
    MixtureDenoiser denoiser =
        new MixtureDenoiser(network, lane.tensor("y", y, scan.batch(1)), constants);
    NDArray start = z.mul(scalar(z, levels.largest())).add(denoiser.estimate());
    Torch.copy(
        DpmSolver.solve(DpmSolver.of(denoiser::denoise), start, levels.schedule(steps)), values);
    return values;
  }
}
