package org.palpate.study.inclusions;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.palpate.formats.Placement;

/**
 * Finds the inclusions in samples of the log modulus. The posterior mean proposes each one, and
 * every sample then gives its own outline and ratio for it.
 */
public final class InclusionSearch {
  private static final double LEAST_PROBABILITY = 0.5;

  /** In a sample, a smaller patch is noise. */
  private static final int FEWEST_POINTS = 4;

  /** Gaps of lost tracking up to twice this wide do not cut an inclusion in two. */
  private static final int GAP = 2;

  /** The background starts this many points from an inclusion. */
  private static final int MARGIN = 2;

  /**
   * An inclusion, and its outline in the posterior mean.
   *
   * @param inside for each point of the grid, a number that is positive inside the outline
   */
  public record Found(Inclusion inclusion, IntToDoubleFunction inside) {}

  private final Placement placement;
  private final Points points;
  private final List<float[]> samples;
  private final BitSet usable;
  private final double[] mean;

  /**
   * Prepares a search.
   *
   * @param placement where the samples' points lie
   * @param samples of ln(modulus / background)
   */
  public InclusionSearch(Placement placement, List<float[]> samples, boolean[] measured) {
    this.placement = placement;
    this.samples = samples;
    points = Points.of(placement);
    BitSet known = new BitSet();
    IntStream.range(0, measured.length).filter(point -> measured[point]).forEach(known::set);
    usable = points.closed(known, GAP);
    mean = new double[points.size()];
    for (float[] sample : samples) {
      for (int point = 0; point < mean.length; point++) {
        mean[point] += sample[point] / (double) samples.size();
      }
    }
  }

  /**
   * The inclusions that are more likely there than not, the most prominent first.
   *
   * @param backgrounds the background's modulus in each sample; NaN when it is not known
   */
  public List<Found> find(IntToDoubleFunction backgrounds) {
    List<Candidate> candidates = Candidate.find(points, mean, usable);
    if (candidates.isEmpty()) {
      return List.of();
    }
    double[] levels = backgroundLevels(candidates);
    List<BitSet> surroundings = surroundings(candidates);
    List<Found> found = new ArrayList<>();
    for (int k = 0; k < candidates.size(); k++) {
      Candidate candidate = candidates.get(k);
      List<Inclusion.Reading> readings = new ArrayList<>();
      for (int i = 0; i < samples.size(); i++) {
        read(
                candidate,
                surroundings.get(k),
                samples.get(i),
                levels[i],
                backgrounds.applyAsDouble(i))
            .ifPresent(readings::add);
      }
      double probability = readings.size() / (double) samples.size();
      if (probability >= LEAST_PROBABILITY) {
        String name = Integer.toString(found.size() + 1);
        boolean atEdge = points.reachesEdge(candidate.core(), usable);
        found.add(
            new Found(
                Inclusion.of(name, candidate.sign() > 0, probability, readings, atEdge),
                point -> inside(candidate, point)));
      }
    }
    return found;
  }

  private double inside(Candidate candidate, int point) {
    double distance = Math.abs(candidate.sign() * mean[point] - candidate.cut()) + 1e-9;
    return candidate.core().get(point) ? distance : -distance;
  }

  /** Each sample's median outside all candidates. */
  private double[] backgroundLevels(List<Candidate> candidates) {
    BitSet cores = new BitSet();
    candidates.forEach(candidate -> cores.or(candidate.core()));
    BitSet outside = points.others(points.grown(cores, MARGIN));
    outside.and(usable);
    return samples.stream()
        .mapToDouble(sample -> Points.quantile(heights(sample, 1, 0), outside, 0.5))
        .toArray();
  }

  /** Where each candidate may lie in a sample: within its radius of it, and nearer to no other. */
  private List<BitSet> surroundings(List<Candidate> candidates) {
    List<BitSet> areas = new ArrayList<>();
    BitSet free = (BitSet) usable.clone();
    for (Candidate candidate : candidates) {
      areas.add((BitSet) candidate.core().clone());
      free.andNot(candidate.core());
    }
    int farthest = candidates.stream().mapToInt(InclusionSearch::reach).max().orElse(0);
    for (int step = 0; step < farthest; step++) {
      for (int k = 0; k < areas.size(); k++) {
        if (step < reach(candidates.get(k))) {
          BitSet more = points.grown(areas.get(k), 1);
          more.and(free);
          free.andNot(more);
          areas.get(k).or(more);
        }
      }
    }
    return areas;
  }

  private static int reach(Candidate candidate) {
    return (int) Math.max(3, Math.sqrt(candidate.core().cardinality() / Math.PI));
  }

  private static double[] heights(float[] sample, int sign, double level) {
    double[] heights = new double[sample.length];
    for (int point = 0; point < heights.length; point++) {
      heights[point] = sign * (sample[point] - level);
    }
    return heights;
  }

  /** What a sample says of a candidate; empty when it is not there. */
  private Optional<Inclusion.Reading> read(
      Candidate candidate, BitSet near, float[] sample, double level, double background) {
    double[] height = heights(sample, candidate.sign(), level);
    // The sample's inclusion may fill only a part of the core, so start from the core's high
    // values.
    double guess = Points.quantile(height, candidate.core(), 0.9);
    double cut = Points.quantile(height, outlined(candidate, near, height, guess / 2), 0.5) / 2;
    BitSet inside = outlined(candidate, near, height, cut);
    double contrast = Points.quantile(height, interior(inside), 0.5);
    if (!(cut > 0) || contrast <= Inclusion.LEAST_CONTRAST) {
      return Optional.empty();
    }
    double cells = 0;
    double row = 0;
    double column = 0;
    BitSet rim = points.grown(inside, 1);
    rim.and(near);
    for (int point = rim.nextSetBit(0); point >= 0; point = rim.nextSetBit(point + 1)) {
      double weight = points.share(point) * covered(point, height, cut);
      cells += weight;
      row += weight * points.row(point);
      column += weight * points.column(point);
    }
    double logRatio = candidate.sign() * contrast;
    return Optional.of(
        new Inclusion.Reading(
            placement.xAt(row / cells, column / cells),
            placement.yAt(row / cells, column / cells),
            cells * Math.abs(placement.x().step() * placement.y().step()),
            logRatio,
            background * Math.exp(level + logRatio)));
  }

  /** A blurred rim would lower the ratio, so it is left out unless the inclusion is little else. */
  private BitSet interior(BitSet inside) {
    BitSet interior = points.shrunk(inside);
    return 4 * interior.cardinality() >= inside.cardinality() ? interior : inside;
  }

  /** The patches above the cut that overlap the candidate's core. */
  private BitSet outlined(Candidate candidate, BitSet near, double[] height, double cut) {
    BitSet seen = new BitSet();
    BitSet inside = new BitSet();
    BitSet core = candidate.core();
    for (int point = core.nextSetBit(0); point >= 0; point = core.nextSetBit(point + 1)) {
      if (height[point] >= cut && !seen.get(point)) {
        BitSet patch = points.connected(point, other -> near.get(other) && height[other] >= cut);
        seen.or(patch);
        if (patch.cardinality() >= FEWEST_POINTS) {
          inside.or(patch);
        }
      }
    }
    return inside;
  }

  /** The share of a point's cell that lies above the cut, so that areas do not come in steps. */
  private double covered(int point, double[] height, double cut) {
    int[] beside = points.beside(point);
    double slope =
        Math.hypot(height[beside[1]] - height[beside[0]], height[beside[3]] - height[beside[2]])
            / 2;
    return Math.max(0, Math.min(1, 0.5 + (height[point] - cut) / (slope + 1e-12)));
  }
}
