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
import org.palpate.diffusion.recipe.Deviates;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.diffusion.recipe.Tuning;

/** The {@code fast} recipe for a field that is an image. */
public record ImageRecipe(TensorShape scan, TensorShape field, NoiseLevels levels)
    implements Recipe {
  private static final double ESTIMATE_WEIGHT = 3;
  private static final Tuning TUNING = new Tuning(Tuning.Update.MUON, 4000, 4e-3, 0, 0.03);

  @Override
  public NetworkShapes shapes() {
    return MixtureDenoiser.shapes(scan, field);
  }

  @Override
  public Tuning tuning() {
    return TUNING;
  }

  @Override
  public double drawSigma(RandomGenerator random) {
    return levels.draw(random);
  }

  /** The mean of λ(σ) |D(x + σz) − x|² + 3 |m − x|²; λ levels off where σ no longer matters. */
  @Override
  public NDArray loss(Lane lane, Pass network, Batch batch) {
    NDArray x = batch.x(lane);
    NDArray sigma = batch.sigma(lane);
    NDArray one = scalar(x, 1);
    NDArray floor = scalar(x, 10 * levels.smallest() * levels.smallest());
    NDArray lambda = one.div(sigma.square().add(floor)).add(one);
    MixtureDenoiser denoiser = new MixtureDenoiser(network, batch.y(lane));
    NDArray denoised = denoiser.denoise(x.add(sigma.mul(batch.z(lane))), sigma);
    NDArray denoising = denoised.sub(x).square().mul(lambda).mean();
    NDArray estimating = denoiser.estimate().sub(x).square().mean();
    return denoising.add(estimating.mul(scalar(x, ESTIMATE_WEIGHT)));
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
    MixtureDenoiser denoiser = new MixtureDenoiser(network, lane.tensor("y", y, scan.batch(1)));
    NDArray start = z.mul(scalar(z, levels.largest())).add(denoiser.estimate());
    Torch.copy(
        DpmSolver.solve(DpmSolver.of(denoiser::denoise), start, levels.schedule(steps)), values);
    return values;
  }
}
