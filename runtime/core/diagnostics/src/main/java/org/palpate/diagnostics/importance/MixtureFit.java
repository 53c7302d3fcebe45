package org.palpate.diagnostics.importance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Fits a mixture to weighted points by expectation–maximization. Akaike's criterion chooses the
 * number of parts, so each mode gets its own, and a curved ridge gets several.
 */
final class MixtureFit {
  private static final int MOST_PARTS = 48;
  private static final int ITERATIONS = 4;
  private static final int MOST_POINTS = 1000;
  private static final double NEGLIGIBLE = 1e-6;

  private final List<PointPool.Entry> entries;
  private final double[][] z;
  private final double[] w;
  private final double effectiveSize;
  private final int dimension;

  private record Scored(Mixture mixture, double score) {}

  MixtureFit(List<PointPool.Entry> all, Weights weights, RandomGenerator random) {
    // Points lighter than this take part by chance, with this weight, to bound the work.
    double light = all.size() > MOST_POINTS ? 1.0 / MOST_POINTS : NEGLIGIBLE;
    int[] kept =
        IntStream.range(0, all.size())
            .filter(i -> weights.get(i) > light * random.nextDouble())
            .toArray();
    entries = Arrays.stream(kept).mapToObj(all::get).toList();
    z = entries.stream().map(entry -> entry.point.z()).toArray(double[][]::new);
    w =
        MathArrays.normalizeArray(
            Arrays.stream(kept).mapToDouble(i -> Math.max(light, weights.get(i))).toArray(), 1);
    effectiveSize = 1 / Arrays.stream(w).map(v -> v * v).sum();
    dimension = z[0].length;
  }

  /** The best of several fits: the earlier mixture again, that with more parts, and fresh ones. */
  Mixture best(Mixture earlier, RandomGenerator random) {
    List<double[]> means =
        earlier.parts().stream().map(part -> part.distribution().mean()).toList();
    int now = means.size();
    int most = (int) Math.max(1, Math.min(MOST_PARTS, effectiveSize / (dimension + 2)));
    List<double[][]> starts = new ArrayList<>();
    starts.add(new double[now][z.length]);
    assign(earlier, starts.get(0));
    IntStream.of(now + 1, now + 1 + now / 4, 2 * now)
        .filter(parts -> parts <= most)
        .distinct()
        .forEach(parts -> starts.add(aroundSeeds(means, parts, random)));
    IntStream.of(1, 1 + now / 2, 2 * now + 1, most / 2, most)
        .filter(parts -> parts >= 1 && parts <= most)
        .distinct()
        .forEach(parts -> starts.add(aroundSeeds(List.of(), parts, random)));
    return starts.stream()
        .map(this::refine)
        .max(Comparator.comparingDouble(Scored::score))
        .orElseThrow()
        .mixture;
  }

  /** Gives each point to the nearest seed. Seeds beyond those given are chosen as in k-means++. */
  private double[][] aroundSeeds(List<double[]> given, int parts, RandomGenerator random) {
    double[] distances = new double[z.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    int[] nearest = new int[z.length];
    double[] logChances = Arrays.stream(w).map(Math::log).toArray();
    for (int k = 0; k < parts; k++) {
      double[] seed =
          k < given.size() ? given.get(k) : z[Weights.ofLogs(logChances).resample(1, random)[0]];
      for (int i = 0; i < z.length; i++) {
        double distance = MathArrays.distance(seed, z[i]);
        if (distance < distances[i]) {
          distances[i] = distance;
          nearest[i] = k;
          logChances[i] = Math.log(w[i] * distance * distance);
        }
      }
    }
    double[][] members = new double[parts][z.length];
    for (int i = 0; i < z.length; i++) {
      members[nearest[i]][i] = w[i];
    }
    return members;
  }

  /** {@code members} holds, for each part, the weight that each point gives it. */
  private Scored refine(double[][] members) {
    for (int iteration = 1; ; iteration++) {
      List<Mixture.Part> parts = new ArrayList<>();
      for (double[] weights : members) {
        double share = Arrays.stream(weights).sum();
        if (share > NEGLIGIBLE) {
          parts.add(new Mixture.Part(share, fitPart(weights, share)));
        }
      }
      double total = parts.stream().mapToDouble(Mixture.Part::share).sum();
      parts.replaceAll(part -> new Mixture.Part(part.share() / total, part.distribution()));
      Mixture mixture = new Mixture(parts);
      members = new double[parts.size()][z.length];
      double meanLogDensity = assign(mixture, members);
      if (iteration == ITERATIONS || parts.size() == 1) {

        return new Scored(mixture, effectiveSize * meanLogDensity - mixture.unknowns());
      }
    }
  }

  /** Shares each point's weight among the parts, and returns the points' mean log density. */
  private double assign(Mixture mixture, double[][] members) {
    double[] logShares = mixture.parts().stream().mapToDouble(p -> Math.log(p.share())).toArray();
    double[] logs = new double[logShares.length];
    double mean = 0;
    for (int i = 0; i < z.length; i++) {
      for (int k = 0; k < logs.length; k++) {
        logs[k] = logShares[k] + mixture.parts().get(k).distribution().logDensity(z[i]);
      }
      Weights shares = Weights.ofLogs(logs);
      for (int k = 0; k < logs.length; k++) {
        members[k][i] = w[i] * shares.get(k);
      }
      mean += w[i] * shares.logSum();
    }
    return mean;
  }

  /**
   * The weighted mean and covariance. The shape of an earlier proposal counts as a few further
   * points, so that a part with few points does not collapse.
   */
  private StudentT fitPart(double[] weights, double share) {
    double[] mean = new double[dimension];
    double squares = 0;
    for (int i = 0; i < z.length; i++) {
      double weight = weights[i] / share;
      squares += weight * weight;
      for (int a = 0; a < dimension; a++) {
        mean[a] += weight * z[i][a];
      }
    }
    double[][] scale = new double[dimension][dimension];
    int central = 0;
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < z.length; i++) {
      double weight = weights[i] / share;
      if (weight > NEGLIGIBLE) {
        double[] offset = MathArrays.ebeSubtract(z[i], mean);
        double distance = 0;
        for (int a = 0; a < dimension; a++) {
          distance += offset[a] * offset[a];
          for (int b = 0; b <= a; b++) {
            scale[a][b] += weight * offset[a] * offset[b];
          }
        }
        if (distance < nearest) {
          nearest = distance;
          central = i;
        }
      }
    }
    StudentT earlier = entries.get(central).densest();
    double points = 1 / squares;
    double further = 1 + dimension / 2.0;
    double relativeVariance = 0;
    for (int i = 0; i < z.length; i++) {
      if (weights[i] > NEGLIGIBLE * share) {
        relativeVariance += weights[i] / share * earlier.squaredDistance(mean, z[i]) / dimension;
      }
    }
    // The more points there are, the more they decide the size of the earlier shape.
    double freedom = Math.max(0, points - 1) * dimension;
    double resizing = Math.min(1, Math.pow(2 * relativeVariance + 1e-12, freedom / (freedom + 2)));
    for (int a = 0; a < dimension; a++) {
      for (int b = 0; b <= a; b++) {
        scale[a][b] =
            (points * scale[a][b] + further * resizing * earlier.scale(a, b)) / (points + further);
      }
    }
    return new StudentT(mean, scale);
  }
}
