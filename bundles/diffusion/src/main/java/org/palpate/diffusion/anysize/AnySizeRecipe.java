package org.palpate.diffusion.anysize;

import static org.palpate.diffusion.engine.Torch.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import java.util.List;
import java.util.random.RandomGenerator;
import org.palpate.api.SmoothNoise;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Lane;
import org.palpate.diffusion.engine.Pass;
import org.palpate.diffusion.engine.Torch;
import org.palpate.diffusion.fast.DpmSolver;
import org.palpate.diffusion.fast.NoiseLevels;
import org.palpate.diffusion.recipe.Batch;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.diffusion.recipe.Tuning;

/**
 * The encoder gives each pixel a mean m and a standard deviation s, and diffusion samples what is
 * left, u = (x − m)/s. Its noise is correlated over many lengths, as u is. So few steps suffice,
 * and even an untrained denoiser gives errors that whole regions share.
 *
 * <p>A scan's first channel is 1 where it was measured, and else 0. A training field has two
 * channels: x, and 1 throughout if the scan was spoiled on purpose. The encoder learns to tell such
 * scans, and nothing else from them. Samples hold x alone.
 */
public record AnySizeRecipe(TensorShape scan, Constants constants) implements Recipe {
  /** The name by which a model stores this recipe. */
  public static final String NAME = "any-size";

  /** The constants of a new model. */
  public static final Constants DEFAULTS =
      Constants.ofTraining(10_000, 32, 3e-3, 0.02, 0.03)
          .with("estimate-weight", 1)
          .with("denoising-weight", 0.12)
          .with("spoiled-weight", 0.08)
          .with("unmeasured-weight", 0.2)
          .with("usual-pixels", 2500)
          .with("first-log-spread", -1.8)
          .with("first-log-odds", -3)
          .with("least-spread", 0.008)
          // One body that a hole hides would otherwise outweigh a whole batch.
          .with("largest-u", 8)
          // The noise has a white part, and equal parts of this length, twice it, and so on.
          .with("white-share", 0.2)
          .with("shortest-length", 1.3)
          .with("octaves", 4)
          .with("log-sigma-mean", 0.1)
          .with("log-sigma-deviation", 1.25)
          .with("sigma-max", 30)
          .with("sigma-min", 0.1)
          .with("sampler-steps", 8);

  /** Refuses constants that lack one. */
  public AnySizeRecipe {
    constants.require(DEFAULTS);
  }

  @Override
  public TensorShape field() {
    return scan.withChannels(2);
  }

  @Override
  public NetworkShapes shapes() {
    return new NetworkShapes(scan, scan.withChannels(3), 3, 2, false);
  }

  @Override
  public Tuning tuning() {
    return constants.tuning(Tuning.Update.MUON);
  }

  @Override
  public Recipe withShapesOf(Pairs pairs) {
    return pairs.fieldShape().map(shape -> on(shape.rows(), shape.columns())).orElse(this);
  }

  /** The recipe for images of this size. */
  public AnySizeRecipe on(int rows, int columns) {
    return new AnySizeRecipe(new TensorShape(scan.channels(), rows, columns), constants);
  }

  @Override
  public double drawSigma(RandomGenerator random) {
    return Math.exp(
        constants.get("log-sigma-mean")
            + constants.get("log-sigma-deviation") * random.nextGaussian());
  }

  @Override
  public float[] drawNoise(List<RandomGenerator> generators) {
    return noise(generators, field().size());
  }

  /**
   * The sum of three terms. (x − m)²/s + s is least at the posterior's mean and standard deviation.
   * (1 + 1/σ²) |D(u + σz) − u|² is the loss of Karras et al. 2022, equation 8, with σ_data = 1. The
   * last is the cross-entropy of the odds that the scan is spoiled.
   */
  @Override
  public NDArray loss(Lane lane, Pass network, Batch batch) {
    NDList channels = batch.x(lane).split(2, 1);
    NDArray x = channels.get(0);
    NDArray spoiled = perExample(channels.get(1));
    NDArray z = batch.z(lane).split(2, 1).head();
    NDArray sigma = batch.sigma(lane);
    NDArray one = scalar(x, 1);
    NDArray y = batch.y(lane);
    Encoded encoded = new Encoded(network, y);
    // Weights that depend on the scan alone leave the best answer as it is.
    NDArray weights = y.split(new long[] {1}, 1).head().clip(constants.get("unmeasured-weight"), 1);

    NDArray error = x.sub(encoded.mean);
    NDArray estimating =
        perExample(error.square().div(encoded.spread).add(encoded.spread).mul(weights));

    double largest = constants.get("largest-u");
    NDArray u = error.div(encoded.spread).stopGradient().clip(-largest, largest);
    NDArray denoised = encoded.denoise(u.add(sigma.mul(z)), sigma);
    NDArray denoising =
        perExample(denoised.sub(u).square().mul(weights)).mul(one.add(one.div(sigma.square())));

    NDArray telling = Activation.softPlus(encoded.odds).sub(encoded.odds.mul(spoiled));
    return estimating
        .mul(scalar(x, constants.get("estimate-weight")))
        .add(denoising.mul(scalar(x, constants.get("denoising-weight"))))
        .mul(one.sub(spoiled))
        .add(telling.mul(scalar(x, constants.get("spoiled-weight"))))
        .mean()
        // A small image tells less, so it moves the weights less.
        .mul(scalar(x, scan.rows() * scan.columns() / constants.get("usual-pixels")));
  }

  @Override
  public int steps() {
    return constants.count("sampler-steps");
  }

  @Override
  public float[] sample(
      Lane lane, Pass network, float[] y, List<RandomGenerator> generators, int steps) {
    TensorShape shape = scan.withChannels(1);
    float[] values = noise(generators, shape.size());
    NDArray z = lane.tensor("z", values, shape.batch(generators.size()));
    Encoded encoded = new Encoded(network, lane.tensor("y", y, scan.batch(1)));
    NDArray start = z.mul(scalar(z, Math.hypot(1, constants.get("sigma-max"))));
    NDArray u = DpmSolver.solve(DpmSolver.of(encoded::denoise), start, levels().schedule(steps));
    Torch.copy(u.mul(encoded.spread).add(encoded.mean), values);
    return values;
  }

  /** The logarithm of the odds that a scan is spoiled as some training scans were. */
  public double oddsOfSpoiled(Lane lane, Pass network, float[] y) {
    return new Encoded(network, lane.tensor("y", y, scan.batch(1))).odds.toFloatArray()[0];
  }

  /** The range of σ in sampling. */
  public NoiseLevels levels() {
    return new NoiseLevels(constants.get("sigma-min"), constants.get("sigma-max"), steps());
  }

  /** One image for each generator, each at the start of its own {@code stride} values. */
  private float[] noise(List<RandomGenerator> generators, int stride) {
    int octaves = constants.count("octaves");
    double white = constants.get("white-share");
    float[] values = new float[generators.size() * stride];
    for (int k = 0; k < generators.size(); k++) {
      for (int octave = -1; octave < octaves; octave++) {
        double length = octave < 0 ? 0 : constants.get("shortest-length") * (1 << octave);
        double weight = Math.sqrt(octave < 0 ? white : (1 - white) / octaves);
        double[] part =
            SmoothNoise.draw(scan.rows(), scan.columns(), length, length, generators.get(k));
        for (int i = 0; i < part.length; i++) {
          values[k * stride + i] += (float) (weight * part[i]);
        }
      }
    }
    return values;
  }

  private static NDArray perExample(NDArray images) {
    return images.reshape(images.size(0), 1, 1, -1).mean(new int[] {3}, true);
  }

  /** What the encoder makes of scans, and the denoiser that goes with it. */
  private final class Encoded {
    final NDArray mean;
    final NDArray spread;
    final NDArray odds;
    private final Pass network;
    private final NDList features;
    private final NDArray context;

    Encoded(Pass network, NDArray y) {
      this.network = network;
      NDList encoded = network.encode(y);
      features = encoded.subNDList(1);
      NDList maps = encoded.head().split(3, 1);
      mean = maps.get(0);
      spread =
          maps.get(1)
              .add(scalar(y, constants.get("first-log-spread")))
              .clip(-12, 2)
              .exp()
              .add(scalar(y, constants.get("least-spread")));
      odds = perExample(maps.get(2)).add(scalar(y, constants.get("first-log-odds")));
      context = mean.concat(spread.sqrt().mul(scalar(y, 2)), 1).stopGradient();
    }

    /** D(ũ, σ), by equation 7 of Karras et al. 2022. The network can also scale each pixel of ũ. */
    NDArray denoise(NDArray noisy, NDArray sigma) {
      NDArray total = sigma.square().add(scalar(sigma, 1)).sqrt();
      NDArray scaled = noisy.div(total);
      NDArray input = scaled.concat(context.broadcast(field().batch(noisy.size(0))), 1);
      NDList maps = network.denoise(input, sigma.log(), features).split(2, 1);
      return scaled.add(sigma.mul(maps.get(0).add(maps.get(1).mul(scaled)))).div(total);
    }
  }
}
