package org.palpate.study.dataset;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.palpate.study.Text;

/** Counts failed draws, and finds the range of a parameter in which they cluster. */
final class FailureClusters {
  private static final int MOST_DRAWS = 50_000;
  private static final int CUTS = 20;
  private static final int FEWEST_IN_A_CLUSTER = 3;
  private static final int MOST_NAMED = 20;
  private static final double CHANCE = 0.01;

  private final List<Shard.Entry> draws = new ArrayList<>();
  private final Map<String, Integer> causes = new LinkedHashMap<>();
  private final List<Integer> blownUp = new ArrayList<>();
  private int total;
  private int failed;

  private record Cluster(double evidence, String words) {}

  void add(Shard.Entry draw) {
    if (total++ < MOST_DRAWS) {
      draws.add(draw);
    }
    if (BlowUps.CAUSE.equals(draw.failure())) {
      blownUp.add(draw.index());
    }
    if (draw.failure() != null) {
      failed++;
      causes.merge(draw.failure(), 1, Integer::sum);
    }
  }

  int total() {
    return total;
  }

  int failed() {
    return failed;
  }

  /** The ranges of parameters in which the failures cluster, in words; empty for none. */
  String where(String verb) {
    List<String> names =
        draws.stream().flatMap(draw -> draw.parameters().keySet().stream()).distinct().toList();
    // Many ranges of many parameters are tried, so the threshold for each is higher.
    double bar =
        new ChiSquaredDistribution(null, 1)
            .inverseCumulativeProbability(1 - CHANCE / (CUTS * Math.max(1, names.size())));
    return names.stream()
        .map(name -> strongest(name, verb))
        .filter(cluster -> cluster.evidence > bar)
        .sorted(Comparator.comparingDouble(Cluster::evidence).reversed())
        .limit(2)
        .map(Cluster::words)
        .collect(Collectors.joining(", and "));
  }

  String describe() {
    String where = where("failed");
    String commonest = Collections.max(causes.entrySet(), Map.Entry.comparingByValue()).getKey();
    return "%s of %s draws failed (%s %%), most often with: %s. %s%s"
        .formatted(
            Text.count(failed),
            Text.count(total),
            Text.number(100.0 * failed / total),
            commonest,
            blownUp.isEmpty()
                ? ""
                : "The measurements of " + named(blownUp) + " blew up and were set aside. ",
            where.isEmpty()
                ? "No cluster in any parameter shows, but leaving draws out can bias the posterior."
                : "They cluster " + where + ". The posterior will wrongly avoid such specimens.");
  }

  /** Draws by their numbers, as in "draws 4, 17". */
  static String named(List<Integer> draws) {
    return (draws.size() == 1 ? "draw " : "draws ")
        + draws.stream().limit(MOST_NAMED).map(String::valueOf).collect(Collectors.joining(", "))
        + (draws.size() > MOST_NAMED ? " and " + (draws.size() - MOST_NAMED) + " more" : "");
  }

  /** The range whose failure rate stands out most, by a likelihood ratio. */
  private Cluster strongest(String name, String verb) {
    ToDoubleFunction<Shard.Entry> value = draw -> draw.parameters().getOrDefault(name, Double.NaN);
    List<Shard.Entry> sorted =
        draws.stream()
            .filter(draw -> Double.isFinite(value.applyAsDouble(draw)))
            .sorted(Comparator.comparingDouble(value))
            .toList();
    int n = sorted.size();
    double[] values = sorted.stream().mapToDouble(value).toArray();
    int[] before = new int[n + 1];
    for (int i = 0; i < n; i++) {
      before[i + 1] = before[i] + (sorted.get(i).failure() == null ? 0 : 1);
    }
    int[] cuts =
        IntStream.rangeClosed(0, n)
            .filter(i -> i == 0 || i == n || values[i] > values[i - 1])
            .toArray();
    int stride = 1 + cuts.length / 400;
    Cluster best = new Cluster(0, "");
    for (int a = 0; a < cuts.length; a += stride) {
      for (int b = cuts.length - 1; b > a; b -= stride) {
        int inside = cuts[b] - cuts[a];
        int bad = before[cuts[b]] - before[cuts[a]];
        double evidence =
            2 * (fit(bad, inside) + fit(before[n] - bad, n - inside) - fit(before[n], n));
        if (bad >= FEWEST_IN_A_CLUSTER
            && evidence > best.evidence
            && (long) bad * n > (long) before[n] * inside) {
          best =
              new Cluster(
                  evidence,
                  "where %s is between %s and %s (%d of those %d draws %s)"
                      .formatted(
                          name,
                          Text.number(values[cuts[a]]),
                          Text.number(values[cuts[b] - 1]),
                          bad,
                          inside,
                          verb));
        }
      }
    }
    return best;
  }

  private static double fit(int bad, int all) {
    return bad == 0 || bad == all
        ? 0
        : bad * Math.log((double) bad / all) + (all - bad) * Math.log(1 - (double) bad / all);
  }
}
