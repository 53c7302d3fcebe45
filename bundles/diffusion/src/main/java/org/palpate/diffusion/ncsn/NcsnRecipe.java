package org.palpate.diffusion.ncsn;

import static org.palpate.diffusion.engine.Torch.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.Shape;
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

/** The score is net(x̃, y)/σ, and samples come from annealed Langevin dynamics. */
public record NcsnRecipe(
    TensorShape scan, TensorShape field, Annealing annealing, Constants constants)
    implements Recipe {
  /** Its name in a model. */
  public static final String NAME = "ncsn";

  /** The constants of a new model. */
  public static final Constants DEFAULTS = Constants.ofTraining(4000, 32, 1e-4, 0, 0.03);

  /** Refuses constants that are incomplete. */
  public NcsnRecipe {
    constants.require(DEFAULTS);
  }

  /** With the constants of a new model. */
  public NcsnRecipe(TensorShape scan, TensorShape field, Annealing annealing) {
    this(scan, field, annealing, DEFAULTS);
  }

  @Override
  public NetworkShapes shapes() {
    return new NetworkShapes(scan, field, 1, field.channels(), true);
  }

  @Override
  public Tuning tuning() {
    return constants.tuning(Tuning.Update.ADAM);
  }

  @Override
  public double drawSigma(RandomGenerator random) {
    return annealing.sigma(random.nextInt(annealing.levels()));
  }

  /** ½ |σ s + (x̃ − x)/σ|², for each value. */
  @Override
  public NDArray loss(Lane lane, Pass network, Batch batch) {
    NDArray sigma = batch.sigma(lane);
    NDArray z = batch.z(lane);
    NDArray half = scalar(z, 0.5);
    NDArray noisy = batch.x(lane).mul(half).add(half).add(sigma.mul(z));
    NDList features = network.encode(batch.y(lane)).subNDList(1);
    return network.denoise(noisy, sigma.log(), features).add(z).square().mean().mul(half);
  }

  @Override
  public int steps() {
    return annealing.levels() * annealing.stepsPerLevel();
  }

  /** Every level gets the same number of steps, and at least one. */
  @Override
  public int stepsFor(int wanted) {
    return Math.max(1, wanted / annealing.levels()) * annealing.levels();
  }

  @Override
  public float[] sample(
      Lane lane, Pass network, float[] y, List<RandomGenerator> generators, int steps) {
    Shape shape = field.batch(generators.size());
    NDList features = network.encode(lane.tensor("y", y, scan.batch(1))).subNDList(1);
    float[] values = Deviates.uniform(generators, field.size());
    int each = stepsFor(steps) / annealing.levels();
    for (int step = 0; step <= each * annealing.levels(); step++) {
      // The last step only denoises: x + σ_L² s.
      boolean last = step == each * annealing.levels();
      double sigma = last ? annealing.smallest() : annealing.sigma(step / each);
      double alpha =
          last ? sigma * sigma : annealing.epsilon() * Math.pow(sigma / annealing.smallest(), 2);
      try (NDScope scope = new NDScope()) {
        scope.suppressNotUsedWarning();
        NDArray x = lane.tensor("x", values, shape);
        NDArray z = lane.tensor("z", Deviates.normal(generators, field.size()), shape);
        NDArray logSigma = scalar(x, Math.log(sigma)).broadcast(generators.size(), 1);
        NDArray drift = network.denoise(x, logSigma, features).mul(scalar(x, alpha / sigma));
        Torch.copy(x.add(drift).add(z.mul(scalar(x, last ? 0 : Math.sqrt(2 * alpha)))), values);
      }
      lane.stopIfCancelled();
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = 2 * values[i] - 1;
    }
    return values;
  }
}
