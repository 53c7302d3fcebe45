package org.palpate.diffusion.fast;

import static org.palpate.diffusion.engine.Torch.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Lane;
import org.palpate.diffusion.engine.Pass;
import org.palpate.diffusion.engine.Torch;

/** The recipe's loss and sampler, for one problem's shapes and noise levels. */
public record FastRecipe(TensorShape scan, TensorShape field, NoiseLevels levels) {
  private static final double ESTIMATE_WEIGHT = 3;

  /** What the recipe asks of an architecture. */
  public NetworkShapes shapes() {
    return MixtureDenoiser.shapes(scan, field);
  }

  /** These pairs, each with noise from its own generator. */
  public Batch batch(Pairs pairs, int[] indices, IntFunction<RandomGenerator> generators) {
    Batch batch = new Batch(indices.length, scan, field);
    for (int k = 0; k < indices.length; k++) {
      RandomGenerator random = generators.apply(k);
      float[] x = pairs.field(indices[k]);
      float[] y = pairs.scan(indices[k], random);
      System.arraycopy(x, 0, batch.fields, k * x.length, x.length);
      System.arraycopy(y, 0, batch.scans, k * y.length, y.length);
      batch.sigma[k] = (float) levels.draw(random);
      batch.weight[k] = (float) levels.weight(batch.sigma[k]);
      fillNormal(random, batch.noise, k);
    }
    return batch;
  }

  /** The mean of λ(σ) |D(x + σz) − x|² + 3 |m − x|² over the batch's values. */
  public NDArray loss(Lane lane, Pass network, Batch batch) {
    Shape perExample = new Shape(batch.count, 1, 1, 1);
    NDArray x = lane.tensor("x", batch.fields, field.batch(batch.count));
    NDArray y = lane.tensor("y", batch.scans, scan.batch(batch.count));
    NDArray z = lane.tensor("z", batch.noise, x.getShape());
    NDArray sigma = lane.tensor("sigma", batch.sigma, perExample);
    NDArray lambda = lane.tensor("lambda", batch.weight, perExample);

    MixtureDenoiser denoiser = new MixtureDenoiser(network, y);
    NDArray denoised = denoiser.denoise(x.add(sigma.mul(z)), sigma);
    NDArray denoising = denoised.sub(x).square().mul(lambda).mean();
    NDArray estimating = denoiser.estimate().sub(x).square().mean();
    return denoising.add(estimating.mul(scalar(x, ESTIMATE_WEIGHT)));
  }

  /** One posterior sample of a scan for each generator, one after the other. */
  public float[] sample(
      Lane lane, Pass network, float[] y, List<RandomGenerator> generators, int steps) {
    int count = generators.size();
    float[] values = new float[count * field.size()];
    for (int k = 0; k < count; k++) {
      fillNormal(generators.get(k), values, k);
    }
    NDArray z = lane.tensor("z", values, field.batch(count));
    MixtureDenoiser denoiser = new MixtureDenoiser(network, lane.tensor("y", y, scan.batch(1)));
    NDArray start = z.mul(scalar(z, levels.largest())).add(denoiser.estimate());
    Shape perExample = new Shape(count, 1, 1, 1);
    DpmSolver.Denoiser d =
        (x, sigma) ->
            Torch.keepingOnlyResult(
                () -> denoiser.denoise(x, scalar(x, sigma).broadcast(perExample)));
    Torch.copy(DpmSolver.solve(d, start, levels.schedule(steps)), values);
    return values;
  }

  private void fillNormal(RandomGenerator random, float[] values, int example) {
    int size = field.size();
    for (int i = example * size; i < (example + 1) * size; i++) {
      values[i] = (float) random.nextGaussian();
    }
  }
}
