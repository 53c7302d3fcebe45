package org.palpate.study.normalization;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.encoding.ScanAxes;
import org.palpate.study.store.Floats;

/**
 * Pairs as the network sees them. Short vectors are kept, up to a fixed amount of memory. If scans
 * are projected onto principal axes and the noise is additive, the measurement and the noise are
 * projected separately. Fresh noise then costs only a sum of two short vectors.
 */
final class EncodedPairs implements Pairs {
  private static final int SHORT = 1025;
  private static final int KEPT_VALUES = 1 << 24;
  private static final int OVERHEAD = 8;
  private static final int FEWEST_NOISE_DRAWS = 4096;
  // The network fits the chance pattern in the draws, so it needs many for each axis.
  private static final int NOISE_DRAWS_AN_AXIS = 400;
  private static final int NOISE_VALUES = 1 << 27;
  private static final int ADDITIVE_TRIALS = 4;

  private final Normalization normalization;
  private final NoisyPairs pairs;
  private final long seed;
  private final String purpose;
  private final boolean fixedNoise;
  private final boolean apart;
  private final int noiseDraws;
  private final IntFunction<float[]> fields;
  private final IntFunction<float[]> scans;
  private final IntFunction<float[]> noises;

  EncodedPairs(Normalization normalization, NoisyPairs pairs, long seed, String purpose) {
    this.normalization = normalization;
    this.pairs = pairs;
    this.seed = seed;
    this.purpose = purpose;
    // The paper draws each pair's noise once.
    fixedNoise =
        normalization.inputs() == Recipe.Inputs.FIXED_NOISE || pairs.scanner().isDeterministic();
    ScanAxes axes = normalization.axes();
    apart =
        axes != null
            && !fixedNoise
            && !pairs.scanner().dependsOnNumbers()
            && normalization.invariance().keepsLoad()
            && isAdditive();
    int size = (axes == null ? normalization.scan().shape() : axes.shape()).size();
    // A training that an earlier release began goes on with the draws that it had.
    boolean isNew =
        normalization
            .namedRecipe()
            .constants()
            .values()
            .keySet()
            .containsAll(ScanAxes.WEIGHTING.values().keySet());
    int affordable = NOISE_VALUES / normalization.scan().shape().size();
    noiseDraws =
        Math.max(FEWEST_NOISE_DRAWS, isNew ? Math.min(NOISE_DRAWS_AN_AXIS * size, affordable) : 0);
    fields =
        kept(
            pairs.count(),
            normalization.sampled().spec().size(),
            i -> normalization.sampled().encode(pairs.pairs().x(i)));
    if (axes != null && apart) {
      scans = kept(pairs.count(), size, i -> axes.project(clean(i)));
      noises = kept(noiseDraws, size, i -> axes.project(noise(0, i)));
    } else {
      scans = kept(fixedNoise ? pairs.count() : 0, size, i -> read(i, 0));
      noises = i -> new float[0];
    }
  }

  @Override
  public int count() {
    return pairs.count();
  }

  @Override
  public float[] field(int index) {
    return fields.apply(index);
  }

  @Override
  public float[] scan(int index, long reading) {
    ScanAxes axes = normalization.axes();
    if (axes == null || !apart) {
      return fixedNoise ? scans.apply(index) : read(index, reading);
    }
    float[] sum = scans.apply(index).clone();
    float[] noise = noises.apply(random(index, reading).nextInt(noiseDraws));
    for (int k = 0; k < sum.length; k++) {
      sum[k] += noise[k];
    }
    return axes.scaled(sum);
  }

  private float[] read(int index, long reading) {
    return normalization.encode(pairs.scan(index, random(index, reading)));
  }

  private RandomGenerator random(int index, long reading) {
    return Seeds.random(seed, purpose, reading * pairs.count() + index);
  }

  private float[] clean(int index) {
    return normalization.scaled(pairs.scanner().beforeNoise(pairs.clean(index)));
  }

  private float[] noise(int index, int draw) {
    float[] noise =
        normalization.scaled(pairs.scan(index, Seeds.random(seed, purpose + " noise", draw)));
    float[] clean = clean(index);
    for (int i = 0; i < noise.length; i++) {
      noise[i] -= clean[i];
    }
    return noise;
  }

  /** True when the same random numbers add the same noise to different measurements. */
  private boolean isAdditive() {
    return pairs.count() > ADDITIVE_TRIALS
        && IntStream.rangeClosed(1, ADDITIVE_TRIALS)
            .allMatch(
                i -> {
                  double[] first = Floats.widened(noise(0, i));
                  return MathArrays.distance(first, Floats.widened(noise(i, i)))
                      <= 1e-3 * MathArrays.safeNorm(first);
                });
  }

  private static IntFunction<float[]> kept(int count, int size, IntFunction<float[]> make) {
    AtomicReferenceArray<float[]> store =
        new AtomicReferenceArray<>(
            size > SHORT ? 0 : Math.min(count, KEPT_VALUES / (size + OVERHEAD)));
    return i ->
        i < store.length()
            ? store.updateAndGet(i, known -> known != null ? known : make.apply(i))
            : make.apply(i);
  }
}
