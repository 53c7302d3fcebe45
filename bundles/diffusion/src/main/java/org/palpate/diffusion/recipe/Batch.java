package org.palpate.diffusion.recipe;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.diffusion.engine.Lane;

/** Training examples with the noise that is to be added to them, stored example by example. */
public final class Batch {
  /**
   * Where an example comes from.
   *
   * @param random draws its σ and its z
   */
  public record Example(int pair, long reading, RandomGenerator random) {}

  private final Recipe recipe;
  private final float[] fields;
  private final float[] scans;
  private final float[] noise;
  private final float[] sigma;

  /** Reads the pairs, and draws their noise. */
  public Batch(Recipe recipe, Pairs pairs, List<Example> examples) {
    this.recipe = recipe;
    fields = new float[examples.size() * recipe.field().size()];
    scans = new float[examples.size() * recipe.scan().size()];
    sigma = new float[examples.size()];
    for (int k = 0; k < sigma.length; k++) {
      Example example = examples.get(k);
      float[] x = pairs.field(example.pair);
      float[] y = pairs.scan(example.pair, example.reading);
      System.arraycopy(x, 0, fields, k * x.length, x.length);
      System.arraycopy(y, 0, scans, k * y.length, y.length);
      sigma[k] = (float) recipe.drawSigma(example.random);
    }
    noise = recipe.drawNoise(examples.stream().map(Example::random).toList());
  }

  /** The fields. */
  public NDArray x(Lane lane) {
    return lane.tensor("x", fields, recipe.field().batch(sigma.length));
  }

  /** The scans. */
  public NDArray y(Lane lane) {
    return lane.tensor("y", scans, recipe.scan().batch(sigma.length));
  }

  /** Standard normal noise in the fields' shape. */
  public NDArray z(Lane lane) {
    return lane.tensor("z", noise, recipe.field().batch(sigma.length));
  }

  /** The noise levels, of shape (batch, 1, 1, 1). */
  public NDArray sigma(Lane lane) {
    return lane.tensor("sigma", sigma, new Shape(sigma.length, 1, 1, 1));
  }

  /** False when the data, not the network, is the source of a NaN. */
  public boolean isFinite() {
    return Stream.of(fields, scans)
        .allMatch(v -> IntStream.range(0, v.length).allMatch(i -> Float.isFinite(v[i])));
  }
}
