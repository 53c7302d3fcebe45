package org.palpate.server;

import java.util.LinkedHashMap;
import java.util.Map;
import org.palpate.study.inclusions.Inclusion;
import org.palpate.study.inclusions.Interval;
import org.palpate.study.posterior.Summary;

/** The numbers of a result that the history keeps, for tables over many scans. */
final class JobQuantities {
  private static final double LEVEL = 0.9;

  private JobQuantities() {}

  /**
   * The summary's quantities, and then the figures of its inclusions and regions, under names such
   * as {@code inclusion 1 ratio}. Those figures have a median and an interval; their mean and
   * standard deviation are NaN.
   */
  static Map<String, Summary.Estimate> of(Summary summary) {
    Map<String, Summary.Estimate> all = new LinkedHashMap<>(summary.quantities());
    all.replaceAll((name, estimate) -> withoutSpreadIfFixed(estimate));
    Summary.Frame frame = summary.frame();
    if (frame != null) {
      for (Inclusion found : summary.inclusions()) {
        add(all, "inclusion " + found.name(), found, frame, summary.count());
      }
      for (Inclusion drawn : summary.regions()) {
        add(all, "region " + drawn.name(), drawn, frame, summary.count());
      }
    }
    return all;
  }

  /** The history has no mark for a fixed quantity, and an interval would pass for a finding. */
  private static Summary.Estimate withoutSpreadIfFixed(Summary.Estimate q) {
    Double value = q.fixed();
    return value == null
        ? q
        : new Summary.Estimate(
            q.unit(), value, 0, value, q.level(), value, value, q.samples(), q.truth());
  }

  private static void add(
      Map<String, Summary.Estimate> all,
      String title,
      Inclusion part,
      Summary.Frame frame,
      int count) {
    all.put(title + " ratio", estimate(part.ratio(), "", count));
    Interval modulus = part.modulus();
    if (modulus != null) {
      all.put(title + " modulus", estimate(modulus, frame.unit(), count));
    }
    all.put(title + " diameter", estimate(part.diameter(), frame.lengthUnit(), count));
    all.put(title + " " + frame.x(), estimate(part.x(), frame.lengthUnit(), count));
    all.put(title + " " + frame.y(), estimate(part.y(), frame.lengthUnit(), count));
  }

  private static Summary.Estimate estimate(Interval figure, String unit, int count) {
    return new Summary.Estimate(
        unit,
        Double.NaN,
        Double.NaN,
        figure.median(),
        LEVEL,
        figure.low(),
        figure.high(),
        count,
        null);
  }
}
