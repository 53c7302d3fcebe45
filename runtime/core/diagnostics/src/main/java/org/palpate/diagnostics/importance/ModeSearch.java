package org.palpate.diagnostics.importance;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.palpate.diagnostics.importance.Likelihood.Point;

/**
 * Looks for modes that tempering has lost, such as a narrow one beside a wide one. It climbs from
 * each point that is better than its neighbours and has a valley between it and the nearest better
 * point (after Maree et al. 2018, "Real-valued evolutionary multi-modal optimization driven by
 * hill-valley clustering").
 */
final class ModeSearch {
  // The first points are the widely spread ones. The later ones crowd in the known modes.
  private static final int MOST_STARTS = 4000;
  private static final int CLIMBS_AT_ONCE = 4;
  private static final int VALLEY_PROBES = 3;

  // Where the posterior's density is more than so many times a proposal's, that misses it.
  private static final double MISSED = Math.log(20);

  private record Start(Climb climb, Point nearestBetter) {}

  private final Likelihood likelihood;
  private final PointPool pool;
  private final SobolPoints sobol;
  private final int dimension;
  private final Set<Integer> tried = new HashSet<>();

  ModeSearch(Likelihood likelihood, PointPool pool, SobolPoints sobol, int dimension) {
    this.likelihood = likelihood;
    this.pool = pool;
    this.sobol = sobol;
    this.dimension = dimension;
  }

  /**
   * Climbs from the most promising points, and adds all that it draws to the pool.
   *
   * @return true if it has reached a peak that the proposal misses
   */
  boolean findsMoreThan(Mixture proposal) throws IOException, InterruptedException {
    double logEvidence = pool.weights(1).logSum();
    double highest = pool.points().stream().mapToDouble(Point::logPosterior).max().orElseThrow();
    List<Climb> climbs = beyondValleys(starts(highest));
    int each = Climb.pointsPerStep(dimension);
    List<Climb> active = new ArrayList<>(climbs);
    while (!active.isEmpty() && likelihood.remaining() >= each * active.size()) {
      List<List<Point>> drawn =
          pool.draw(active.stream().map(c -> sobol.from(Mixture.of(c.proposal()))).toList(), each);
      for (int i = 0; i < active.size(); i++) {
        active.get(i).step(drawn.get(i));
        drawn.get(i).forEach(point -> tried.add(point.id()));
      }
      active.removeIf(climb -> !climb.isPromising(highest));
    }
    return climbs.stream()
        .map(Climb::top)
        .anyMatch(top -> top.logPosterior() - logEvidence - proposal.logDensity(top.z()) > MISSED);
  }

  private List<Start> starts(double highest) {
    List<Point> points = pool.points();
    double[] heights = points.stream().mapToDouble(Point::logPosterior).toArray();
    return IntStream.range(0, Math.min(MOST_STARTS, points.size()))
        .filter(i -> !tried.contains(points.get(i).id()))
        .mapToObj(i -> startAt(i, points, heights))
        .flatMap(Optional::stream)
        .filter(start -> start.climb.isPromising(highest))
        .sorted(Comparator.comparingDouble(start -> start.climb.gapTo(highest)))
        .toList();
  }

  /** Empty unless the point is better than its nearest neighbours, and is not the best of all. */
  private Optional<Start> startAt(int index, List<Point> points, double[] heights) {
    double[] z = points.get(index).z();
    double[] distances = new double[heights.length];
    int better = -1;
    for (int i = 0; i < heights.length; i++) {
      distances[i] = MathArrays.distance(z, points.get(i).z());
      if (heights[i] > heights[index] && (better < 0 || distances[i] < distances[better])) {
        better = i;
      }
    }
    if (better < 0) {
      return Optional.empty();
    }
    double radius = distances[better];
    int count = 2 * dimension + 1;
    int[] neighbours =
        IntStream.range(0, heights.length)
            .filter(i -> i != index && distances[i] < radius)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> distances[i]))
            .limit(count)
            .mapToInt(Integer::intValue)
            .toArray();
    if (neighbours.length < count) {
      return Optional.empty();
    }
    double median =
        Arrays.stream(neighbours).mapToDouble(i -> heights[i]).sorted().toArray()[count / 2];
    Climb climb =
        new Climb(points.get(index), distances[neighbours[count - 1]], heights[index] - median);
    return Optional.of(new Start(climb, points.get(better)));
  }

  /** The first few starts that a valley separates from their nearest better point. */
  private List<Climb> beyondValleys(List<Start> starts) throws IOException, InterruptedException {
    List<Climb> climbs = new ArrayList<>();
    for (Start start : starts) {
      if (climbs.size() == CLIMBS_AT_ONCE || likelihood.remaining() < VALLEY_PROBES) {
        break;
      }
      Point from = start.climb.top();
      tried.add(from.id());
      List<double[]> between = new ArrayList<>();
      double[] way = MathArrays.ebeSubtract(start.nearestBetter.z(), from.z());
      for (int i = 1; i <= VALLEY_PROBES; i++) {
        between.add(MathArrays.ebeAdd(from.z(), MathArrays.scale(i / (VALLEY_PROBES + 1.0), way)));
      }
      if (likelihood.at(between).stream()
          .anyMatch(p -> p.logPosterior() < from.logPosterior() - 1)) {
        climbs.add(start.climb);
      }
    }
    return climbs;
  }
}
