package org.palpate.recipes.anysize;

import static org.palpate.diffusion.recipe.Tensors.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import java.util.random.RandomGenerator;
import org.palpate.api.SmoothNoise;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.recipe.AnySizeFormulas;
import org.palpate.diffusion.recipe.Batch;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.diffusion.recipe.SamplerNoise;
import org.palpate.recipes.fast.DpmSolver;
import org.palpate.recipes.fast.NoiseLevels;

/**
 * The encoder gives each pixel a mean m and a standard deviation s, and diffusion samples what is
 * left, u = (x − m)/s. Its noise is correlated over many lengths, as u is. So few steps suffice,
 * and even an untrained denoiser gives errors that whole regions share.
 *
 * <p>The encoder also learns to tell the scans that were spoiled on purpose, and learns nothing
 * else from them.
 */
record ResidualFormulas(TensorShape scan, Constants constants) implements AnySizeFormulas {
  /** The constants of a new model. */
  static final Constants DEFAULTS =
      Constants.ofTraining(10_000, 32, 3e-3, 0.02, 0.03)
          .with("estimate-weight", 1)
          .with("denoising-weight", 0.05)
          // Bodies are a small share of the pixels, and the only ones where s is large.
          .with("spread-weight", 2)
          .with("denoiser-sees-x", 1)
          .with("x-gain", 0.15)
          .with("softest-spread", 0.05)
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
          .with("log-sigma-mean", 0.3)
          .with("log-sigma-deviation", 1.25)
          .with("sigma-max", 30)
          .with("sigma-min", 0.1)
          .with("sampler-steps", 10);

  /** What models meant that were stored without these constants. */
  private static final Constants UNSTORED =
      Constants.NONE
          .with("spread-weight", 0)
          .with("denoiser-sees-x", 0)
          .with("x-gain", 0)
          .with("softest-spread", 0);

  /** Refuses constants that lack one. */
  ResidualFormulas {
    constants = UNSTORED.and(constants);
    constants.require(DEFAULTS);
  }

  @Override
  public Problem problem() {
    return Problem.of(scan, scan.withChannels(2));
  }

  @Override
  public NetworkShapes shapes() {
    return new NetworkShapes(scan, scan.withChannels(seesX() ? 4 : 3), 3, seesX() ? 4 : 2, false);
  }

  private boolean seesX() {
    return constants.count("denoiser-sees-x") == 1;
  }

  @Override
  public ResidualFormulas on(int rows, int columns) {
    return new ResidualFormulas(new TensorShape(scan.channels(), rows, columns), constants);
  }

  @Override
  public double drawSigma(RandomGenerator random) {
    return Math.exp(
        constants.get("log-sigma-mean")
            + constants.get("log-sigma-deviation") * random.nextGaussian());
  }

  /**
   * The sum of three terms. (x − m)²/s + s is least at the posterior's mean and standard deviation.
   * (1 + 1/σ²) |D(u + σz) − u|² is the loss of Karras et al. 2022, equation 8, with σ_data = 1. The
   * last is the cross-entropy of the odds that the scan is spoiled.
   */
  @Override
  public NDArray loss(BoundNetwork network, Batch batch) {
    NDList channels = batch.x().split(2, 1);
    NDArray x = channels.get(0);
    NDArray spoiled = perExample(channels.get(1));
    NDArray z = batch.z().split(2, 1).head();
    NDArray sigma = batch.sigma();
    NDArray one = scalar(x, 1);
    NDArray y = batch.y();
    Encoded encoded = new Encoded(network, y);
    // Weights that depend on the scan alone leave the best answer as it is.
    NDArray weights = y.split(new long[] {1}, 1).head().clip(constants.get("unmeasured-weight"), 1);

    NDArray error = x.sub(encoded.mean);
    NDArray estimating =
        perExample(error.square().div(encoded.spread).add(encoded.spread).mul(weights));

    double largest = constants.get("largest-u");
    NDArray u = error.div(encoded.spread).stopGradient().clip(-largest, largest);
    NDArray denoised = encoded.denoise(u.add(sigma.mul(z)), sigma);
    NDArray emphasis =
        encoded
            .fixedSpread
            .mul(scalar(x, constants.get("spread-weight")))
            .add(scalar(x, constants.get("denoising-weight")))
            .mul(weights);
    NDArray denoising =
        perExample(denoised.sub(u).square().mul(emphasis)).mul(one.add(one.div(sigma.square())));

    NDArray telling = Activation.softPlus(encoded.odds).sub(encoded.odds.mul(spoiled));
    return estimating
        .mul(scalar(x, constants.get("estimate-weight")))
        .add(denoising)
        .mul(one.sub(spoiled))
        .add(telling.mul(scalar(x, constants.get("spoiled-weight"))))
        .mean()
        // A small image tells less, so it moves the weights less.
        .mul(scalar(x, scan.rows() * scan.columns() / constants.get("usual-pixels")));
  }

  @Override
  public NDArray sample(BoundNetwork network, NDArray y, SamplerNoise noise, int steps) {
    NDArray z = noise.gaussian().split(2, 1).head();
    Encoded encoded = new Encoded(network, y);
    NDArray start = z.mul(scalar(z, Math.hypot(1, constants.get("sigma-max"))));
    double[] sigma = NoiseLevels.stored(constants).schedule(steps);
    NDArray u = DpmSolver.solve(DpmSolver.of(encoded::denoise), start, sigma);
    return u.mul(encoded.spread).add(encoded.mean);
  }

  @Override
  public double oddsOfSpoiled(BoundNetwork network, NDArray y) {
    return new Encoded(network, y).odds.toFloatArray()[0];
  }

  /** Only x gets noise, so the second channel stays zero. */
  @Override
  public float[] drawNoise(RandomGenerator random) {
    int octaves = constants.count("octaves");
    double white = constants.get("white-share");
    float[] values = new float[problem().field().size()];
    for (int octave = -1; octave < octaves; octave++) {
      double length = octave < 0 ? 0 : constants.get("shortest-length") * (1 << octave);
      double weight = Math.sqrt(octave < 0 ? white : (1 - white) / octaves);
      double[] part = SmoothNoise.draw(scan.rows(), scan.columns(), length, length, random);
      for (int i = 0; i < part.length; i++) {
        values[i] += (float) (weight * part[i]);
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
    // The denoiser's loss must not move m and s.
    final NDArray fixedMean;
    final NDArray fixedSpread;
    private final BoundNetwork network;
    private final NDList features;
    private final NDArray context;

    Encoded(BoundNetwork network, NDArray y) {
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
      fixedMean = mean.stopGradient();
      fixedSpread = spread.stopGradient();
      context = fixedMean.concat(fixedSpread.sqrt().mul(scalar(y, 2)), 1);
    }

    /**
     * D(ũ, σ), by equation 7 of Karras et al. 2022, where the network also scales each pixel of ũ.
     * A body has one modulus and a sharp edge in x, but not in u. So the network also sees the x
     * that ũ suggests, and shifts and scales that.
     */
    NDArray denoise(NDArray noisy, NDArray sigma) {
      NDArray total = sigma.square().add(scalar(sigma, 1)).sqrt();
      NDArray scaled = noisy.div(total);
      NDArray x = scaled.div(total).mul(fixedSpread).add(fixedMean);
      NDArray input = scaled.concat(context.broadcast(problem().field().batch(noisy.size(0))), 1);
      NDList maps =
          network
              .denoise(seesX() ? input.concat(x, 1) : input, sigma.log(), features)
              .split(shapes().outputChannels(), 1);
      NDArray change = maps.get(0).add(maps.get(1).mul(scaled));
      if (seesX()) {
        NDArray perSpread =
            scalar(x, constants.get("x-gain"))
                .div(fixedSpread.add(scalar(x, constants.get("softest-spread"))));
        change = change.add(maps.get(2).add(maps.get(3).mul(x)).mul(perSpread));
      }
      return scaled.add(sigma.mul(change)).div(total);
    }
  }
}
