package org.palpate.study.posterior;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.palpate.report.Page;
import org.palpate.study.Text;
import org.palpate.study.inclusions.Inclusion;
import org.palpate.study.inclusions.Interval;

/** Inclusions and regions in plain words, for the terminal and the report. */
public final class InclusionText {
  public static final String NONE_FOUND = "No inclusion was found.";

  private final Summary.Frame frame;

  public InclusionText(Summary.Frame frame) {
    this.frame = frame;
  }

  /** A sentence for each, under its title. */
  Map<String, String> lines(List<Inclusion> inclusions, List<Inclusion> regions) {
    Map<String, String> lines = new LinkedHashMap<>();
    if (inclusions.isEmpty()) {
      lines.put("inclusions", "none found");
    }
    for (Inclusion found : inclusions) {
      lines.put(
          "inclusion " + found.name(),
          "%s, with probability %s; %s; diameter %s; centre at %s = %s, %s = %s%s"
              .formatted(
                  found.kind(),
                  percent(found.probability()),
                  stiffness(found),
                  interval(found.diameter(), frame.lengthUnit()),
                  frame.x(),
                  position(found.x().median(), found),
                  frame.y(),
                  (position(found.y().median(), found) + " " + frame.lengthUnit()).strip(),
                  remarks(found, true).stream()
                      .map(remark -> "; " + remark)
                      .collect(Collectors.joining())));
    }
    for (Inclusion region : regions) {
      lines.put(
          "region " + region.name(),
          "%s; %s by more than a factor 1.2 with probability %s%s"
              .formatted(
                  stiffness(region),
                  region.kind(),
                  percent(region.probability()),
                  remarks(region, false).stream()
                      .map(remark -> "; " + remark)
                      .collect(Collectors.joining())));
    }
    return lines;
  }

  private String stiffness(Inclusion one) {
    Interval ratio = one.ratio();
    Interval modulus = one.modulus();
    return "%s times the background's modulus (90 %% interval %s to %s)%s"
        .formatted(
            Text.number(ratio.median()),
            Text.number(ratio.low()),
            Text.number(ratio.high()),
            modulus == null ? "" : ", or " + interval(modulus, frame.unit()));
  }

  /**
   * Adds a table of inclusions that were {@code found}, or else drawn, and what to know of them.
   */
  public void table(Page page, List<Inclusion> all, boolean found) {
    String title = found ? "Inclusion" : "Region";
    List<String> header = new ArrayList<>(List.of(title, "Probability", "Ratio to the background"));
    if (!frame.unit().isEmpty()) {
      header.add(labelled("Modulus", frame.unit()));
    }
    Stream.of("Diameter", "Centre " + frame.x(), "Centre " + frame.y())
        .forEach(name -> header.add(labelled(name, frame.lengthUnit())));
    page.table(header, all.stream().map(one -> cells(one, found)).toList());
    for (Inclusion one : all) {
      remarks(one, found)
          .forEach(remark -> page.paragraph(title + " " + one.name() + ": " + remark + "."));
    }
  }

  private static List<String> cells(Inclusion one, boolean found) {
    List<String> cells =
        new ArrayList<>(
            List.of(
                one.name(),
                percent(one.probability()) + " " + one.kind(),
                interval(one.ratio(), "")));
    if (one.modulus() != null) {
      cells.add(interval(one.modulus(), ""));
    }
    cells.add(found ? interval(one.diameter(), "") : Text.number(one.diameter().median()));
    for (Interval centre : List.of(one.x(), one.y())) {
      String range =
          " (%s to %s)".formatted(position(centre.low(), one), position(centre.high(), one));
      cells.add(position(centre.median(), one) + (found ? range : ""));
    }
    return cells;
  }

  private static List<String> remarks(Inclusion one, boolean found) {
    List<String> remarks = new ArrayList<>();
    if (found && one.atEdge()) {
      remarks.add("it reaches the edge of what was measured, so it may be larger");
    }
    if (one.atLimit()) {
      remarks.add("its ratio nears the model's limit, so it may be " + one.kind() + " still");
    }
    return remarks;
  }

  public static String labelled(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  public static String interval(Interval value, String unit) {
    return "%s (%s to %s)"
        .formatted(
            (Text.number(value.median()) + " " + unit).strip(),
            Text.number(value.low()),
            Text.number(value.high()));
  }

  /** A coordinate may be far from zero, so its digits follow the inclusion's size. */
  private static String position(double coordinate, Inclusion one) {
    int decimals = 1 - (int) Math.floor(Math.log10(one.diameter().median() / 3));
    return BigDecimal.valueOf(coordinate)
        .setScale(Math.max(0, Math.min(15, decimals)), RoundingMode.HALF_EVEN)
        .toPlainString();
  }

  /** A few hundred samples cannot show that something is certain. */
  private static String percent(double probability) {
    return probability > 0.99
        ? "over 99 %"
        : probability < 0.01 ? "under 1 %" : Math.round(100 * probability) + " %";
  }
}
