package org.palpate.study.dataset;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;
import org.palpate.api.SteeredRandom;

/**
 * Hands a prior chosen numbers, and records all that it takes. Each call takes one standard normal
 * number, and returns the same quantile of the distribution that was asked for, so nearby numbers
 * give nearby draws. With nothing chosen, it returns just what the unsteered generator does.
 */
public final class SteeredNumbers implements SteeredRandom {
  private static final double EDGE = 0x1p-53;

  private final double[] chosen;
  private final RandomGenerator unsteered;
  private final RandomGenerator spare;
  private final DoubleStream.Builder taken = DoubleStream.builder();
  private double @Nullable [] normals;
  private long count;
  private int beforePrior;

  /** {@code spare} places a whole number within its range of quantiles, for the record. */
  SteeredNumbers(double[] chosen, RandomGenerator unsteered, RandomGenerator spare) {
    this.chosen = chosen;
    this.unsteered = unsteered;
    this.spare = spare;
  }

  /** The first numbers that the finished draw took, as standard normals. */
  public double[] normals() {
    if (normals == null) {
      normals = taken.build().toArray();
    }
    return normals.clone();
  }

  /** Hides the numbers taken so far from a prior that passes its own on to another process. */
  void startPrior() {
    beforePrior = (int) count;
  }

  /** How many numbers the draw took. */
  public long count() {
    return count;
  }

  @Override
  public double[] chosen() {
    return Arrays.copyOfRange(chosen, Math.min(beforePrior, chosen.length), chosen.length);
  }

  @Override
  public RandomGenerator unsteered() {
    return unsteered;
  }

  @Override
  public void took(double[] normals, long count) {
    this.normals =
        DoubleStream.concat(Arrays.stream(normals()).limit(beforePrior), Arrays.stream(normals))
            .limit(MOST_NUMBERS)
            .toArray();
    this.count = beforePrior + count;
  }

  @Override
  public double nextGaussian() {
    double random = unsteered.nextGaussian();
    return record(isChosen() ? chosen[(int) count] : random);
  }

  @Override
  public double nextGaussian(double mean, double stddev) {
    return mean + stddev * nextGaussian();
  }

  @Override
  public double nextExponential() {
    double random = unsteered.nextExponential();
    return isChosen() ? -Math.log1p(-chosenShare()) : recorded(random, -Math.expm1(-random));
  }

  /** The JDK makes a double from the high bits of this, and so does {@code Distribution}. */
  @Override
  public long nextLong() {
    long random = unsteered.nextLong();
    if (isChosen()) {
      return ((long) (chosenShare() / EDGE) << 11) | (random & 0x7ff);
    }
    recordShare((random >>> 11) * EDGE);
    return random;
  }

  @Override
  public int nextInt() {
    return (int) whole(Integer.toUnsignedLong(unsteered.nextInt()), 0, 1L << 32);
  }

  @Override
  public int nextInt(int bound) {
    return (int) whole(unsteered.nextInt(bound), 0, bound);
  }

  @Override
  public int nextInt(int origin, int bound) {
    return (int) whole(unsteered.nextInt(origin, bound), origin, bound);
  }

  @Override
  public long nextLong(long bound) {
    return whole(unsteered.nextLong(bound), 0, bound);
  }

  @Override
  public long nextLong(long origin, long bound) {
    return whole(unsteered.nextLong(origin, bound), origin, bound);
  }

  private long whole(long random, long origin, long bound) {
    double range = (double) bound - (double) origin;
    if (isChosen()) {
      return Math.min(bound - 1, (long) Math.floor((double) origin + chosenShare() * range));
    }
    recordShare(((double) random - (double) origin + spare.nextDouble()) / range);
    return random;
  }

  private boolean isChosen() {
    return count < chosen.length && !Double.isNaN(chosen[(int) count]);
  }

  /** Takes the next chosen number, as a uniform one. */
  private double chosenShare() {
    return share(record(chosen[(int) count]));
  }

  /** The share of a standard normal distribution below this value, strictly between 0 and 1. */
  public static double share(double normal) {
    return inside(Erf.erfc(-normal / Math.sqrt(2)) / 2);
  }

  private double recorded(double value, double share) {
    recordShare(share);
    return value;
  }

  private void recordShare(double share) {
    record(count < MOST_NUMBERS ? Math.sqrt(2) * Erf.erfInv(2 * inside(share) - 1) : 0);
  }

  private double record(double normal) {
    if (count++ < MOST_NUMBERS) {
      taken.add(normal);
    }
    return normal;
  }

  private static double inside(double share) {
    return Math.max(EDGE, Math.min(1 - EDGE, share));
  }
}
