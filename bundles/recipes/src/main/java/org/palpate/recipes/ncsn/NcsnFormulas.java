package org.palpate.recipes.ncsn;

import static org.palpate.diffusion.recipe.Tensors.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import java.util.random.RandomGenerator;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.recipe.Batch;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.diffusion.recipe.SamplerNoise;

/**
 * The score is s(x̃, y, σ) = net(x̃, y)/σ, and samples come from annealed Langevin dynamics. The
 * formulas work on x in [0, 1].
 */
record NcsnFormulas(Problem problem, Annealing annealing) implements Formulas {
  @Override
  public NetworkShapes shapes() {
    return new NetworkShapes(problem.scan(), problem.field(), 1, problem.field().channels(), true);
  }

  @Override
  public Optimizer optimizer() {
    return Optimizer.ADAM;
  }

  @Override
  public double drawSigma(RandomGenerator random) {
    return annealing.sigma(random.nextInt(annealing.levels()));
  }

  /** The mean over all values of ½ (σ s + (x̃ − x)/σ)², with x̃ = x + σz. */
  @Override
  public NDArray loss(BoundNetwork network, Batch batch) {
    NDArray sigma = batch.sigma();
    NDArray z = batch.z();
    NDArray half = scalar(z, 0.5);
    NDArray noisy = batch.x().mul(half).add(half).add(sigma.mul(z));
    NDList features = network.encode(batch.y()).subNDList(1);
    return network.denoise(noisy, sigma.log(), features).add(z).square().mean().mul(half);
  }

  /** Algorithm 1 of Song and Ermon 2020: x ← x + α s + √(2α) z, with α = ε σ²/σ_L². */
  @Override
  public NDArray sample(BoundNetwork network, NDArray y, SamplerNoise noise, int steps) {
    NDList features = network.encode(y).subNDList(1);
    int stepsPerLevel = steps / annealing.levels();
    double last = annealing.smallest();
    NDArray annealed =
        network.iterate(
            noise.uniform(),
            steps,
            (x, step) -> {
              double sigma = annealing.sigma(step / stepsPerLevel);
              double alpha = annealing.epsilon() * Math.pow(sigma / last, 2);
              return x.add(scoreTimes(alpha, network, x, sigma, features))
                  .add(noise.gaussian().mul(scalar(x, Math.sqrt(2 * alpha))));
            });
    // The last step only removes the noise that is left: x + σ_L² s.
    NDArray x = annealed.add(scoreTimes(last * last, network, annealed, last, features));
    return x.mul(scalar(x, 2)).sub(scalar(x, 1));
  }

  private static NDArray scoreTimes(
      double factor, BoundNetwork network, NDArray x, double sigma, NDList features) {
    NDArray logSigma = scalar(x, Math.log(sigma)).broadcast(x.size(0), 1);
    return network.denoise(x, logSigma, features).mul(scalar(x, factor / sigma));
  }
}
