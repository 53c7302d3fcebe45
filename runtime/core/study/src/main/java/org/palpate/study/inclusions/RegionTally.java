package org.palpate.study.inclusions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.palpate.formats.Placement;

/** Gathers the figures of a user's regions as samples on the scan's points stream by. */
public final class RegionTally {
  /** A region's scored points, where it lies, and what the samples have said so far. */
  private record Tracked(
      String name,
      BitSet scored,
      double x,
      double y,
      double area,
      boolean atEdge,
      List<Inclusion.Reading> readings) {}

  private final List<Tracked> regions = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final BitSet background;

  /** Scores only the measured points of each region. */
  public RegionTally(Regions drawn, Placement placement, BitSet measured) {
    background =
        drawn.named().isEmpty()
            ? drawn.background()
            : scored("The background", drawn.background(), measured);
    Points points = Points.of(placement);
    BitSet all = points.others(new BitSet());
    drawn
        .named()
        .forEach(
            (name, set) -> {
              double cells = set.stream().mapToDouble(points::share).sum();
              double row =
                  set.stream().mapToDouble(point -> points.share(point) * points.row(point)).sum()
                      / cells;
              double column =
                  set.stream()
                          .mapToDouble(point -> points.share(point) * points.column(point))
                          .sum()
                      / cells;
              regions.add(
                  new Tracked(
                      name,
                      scored("Region " + name, set, measured),
                      placement.xAt(row, column),
                      placement.yAt(row, column),
                      cells * Math.abs(placement.x().step() * placement.y().step()),
                      points.reachesEdge(set, all),
                      new ArrayList<>()));
            });
  }

  private BitSet scored(String title, BitSet set, BitSet measured) {
    if (!set.intersects(measured)) {
      warnings.add(title + " holds no measured point, so its modulus is only the model's guess.");
      return set;
    }
    BitSet scored = (BitSet) set.clone();
    scored.and(measured);
    return scored;
  }

  /**
   * Takes in a sample of ln(modulus / background).
   *
   * @param scale the background's modulus in it; NaN when that is not known
   */
  public void add(double[] logRatios, double scale) {
    double level = mean(logRatios, background);
    for (Tracked region : regions) {
      double own = mean(logRatios, region.scored);
      region.readings.add(
          new Inclusion.Reading(
              region.x, region.y, region.area, own - level, scale * Math.exp(own)));
    }
  }

  private static double mean(double[] values, BitSet set) {
    double sum = 0;
    for (int point = set.nextSetBit(0); point >= 0; point = set.nextSetBit(point + 1)) {
      sum += values[point];
    }
    return sum / set.cardinality();
  }

  /** Reasons not to trust a region's figures. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Each region's figures, over all samples. */
  public List<Inclusion> figures() {
    return regions.stream().map(RegionTally::figures).toList();
  }

  private static Inclusion figures(Tracked region) {
    double[] logs = region.readings.stream().mapToDouble(Inclusion.Reading::logRatio).toArray();
    boolean stiffer = Interval.of(logs).median() >= 0;
    long differing =
        Arrays.stream(logs)
            .filter(log -> (stiffer ? log : -log) > Inclusion.LEAST_CONTRAST)
            .count();
    return Inclusion.of(
        region.name, stiffer, differing / (double) logs.length, region.readings, region.atEdge);
  }
}
