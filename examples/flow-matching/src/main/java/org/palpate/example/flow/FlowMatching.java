package org.palpate.example.flow;

import static org.palpate.diffusion.recipe.Tensors.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.recipe.Batch;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.diffusion.recipe.SamplerNoise;

/**
 * Flow matching on straight paths (Lipman et al. 2023; Liu et al. 2023). The path from a field x to
 * noise z is x_t = (1 − t) x + t z. The network learns its velocity, z − x, and a sample follows
 * that velocity back from t = 1 to t = 0.
 */
@Component
public final class FlowMatching implements Recipe {
  private static final Setting<Double> POWER =
      Setting.number(
              "power", "Times are evenly spread numbers to this power; more gives finer detail")
          .atLeast(1)
          .atMost(6)
          .orElse(3.0);

  @Override
  public String type() {
    return "flow-matching";
  }

  @Override
  public String description() {
    return "Flow matching on straight paths, sampled by Euler's method";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(POWER);
  }

  @Override
  public Constants derive(Settings settings, Problem problem, Pairs training) {
    return Constants.ofTraining(6000, problem.usualBatch(), 4e-3, 0.1, 0.03)
        .with(Constants.SAMPLER_STEPS, 100)
        .with("power", settings.get(POWER));
  }

  @Override
  public Formulas formulas(Problem problem, Constants constants) {
    return new StraightPaths(problem, constants.get("power"));
  }

  private record StraightPaths(Problem problem, double power) implements Formulas {
    @Override
    public NetworkShapes shapes() {
      return new NetworkShapes(
          problem.scan(), problem.field(), 1, problem.field().channels(), false);
    }

    /** The time t, in (0, 1]. It takes the place of the noise level. */
    @Override
    public double drawSigma(RandomGenerator random) {
      return Math.pow(1 - random.nextDouble(), power);
    }

    /** The mean of |v(x_t, t, y) − (z − x)|². */
    @Override
    public NDArray loss(BoundNetwork network, Batch batch) {
      NDArray t = batch.sigma();
      NDArray velocity = batch.z().sub(batch.x());
      NDArray onPath = batch.x().add(t.mul(velocity));
      NDList features = network.encode(batch.y()).subNDList(1);
      return network.denoise(onPath, t.log(), features).sub(velocity).square().mean();
    }

    /** Euler's method: x ← x + (t′ − t) v(x, t, y). */
    @Override
    public NDArray sample(BoundNetwork network, NDArray y, SamplerNoise noise, int steps) {
      NDList features = network.encode(y).subNDList(1);
      return network.iterate(
          noise.gaussian(),
          steps,
          (x, i) -> {
            double t = Math.pow(1 - i / (double) steps, power);
            double next = Math.pow(1 - (i + 1.0) / steps, power);
            NDArray logTime = scalar(x, Math.log(t)).broadcast(x.size(0), 1);
            return x.add(network.denoise(x, logTime, features).mul(scalar(x, next - t)));
          });
    }
  }
}
