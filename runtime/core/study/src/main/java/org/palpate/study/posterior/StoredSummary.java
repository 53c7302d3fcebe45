package org.palpate.study.posterior;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.study.inclusions.Inclusion;
import org.palpate.study.inclusions.Interval;

/**
 * The keys of {@code summary.json}, version 4. They stay as they are when {@link Summary} changes.
 */
record StoredSummary(
    String model,
    String modelId,
    String scan,
    long seed,
    int count,
    Map<String, Estimate> quantities,
    List<String> warnings,
    List<String> notes,
    Map<String, Double> figures,
    List<String> files,
    @Nullable Frame frame,
    List<Part> inclusions,
    List<Part> regions,
    @Nullable Exact exact,
    Map<String, Double> known) {

  static void fromVersion3(ObjectNode document) {
    document.putObject("known");
    for (String estimates : List.of("/quantities", "/exact/parameters")) {
      for (JsonNode estimate : document.at(estimates)) {
        if (estimate instanceof ObjectNode figures) {
          figures.putNull("fixed");
        }
      }
    }
  }

  @JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class)
  record Exact(
      double effectiveSize,
      int solves,
      double logEvidence,
      double logEvidenceError,
      boolean explainsScan,
      Map<String, Estimate> parameters,
      @Nullable Network network) {
    static Exact of(ExactFigures e) {
      ExactFigures.NetworkError n = e.network();
      return new Exact(
          e.effectiveSize(),
          e.solves(),
          e.logEvidence(),
          e.logEvidenceError(),
          e.explainsScan(),
          stored(e.parameters()),
          n == null ? null : new Network(n.meanRmse(), n.stdRmse(), n.distance(), n.spread()));
    }

    ExactFigures restore() {
      return new ExactFigures(
          effectiveSize,
          solves,
          logEvidence,
          logEvidenceError,
          explainsScan,
          restored(parameters),
          network == null
              ? null
              : new ExactFigures.NetworkError(
                  network.meanRmse, network.stdRmse, network.distance, network.spread));
    }
  }

  @JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class)
  record Network(
      double meanRmse, double stdRmse, @Nullable Double distance, @Nullable Double spread) {}

  record Estimate(
      String unit,
      double mean,
      double std,
      double median,
      double level,
      double low,
      double high,
      int samples,
      @Nullable Double truth,
      @Nullable Double fixed) {
    static Estimate of(Summary.Estimate q) {
      return new Estimate(
          q.unit(),
          q.mean(),
          q.std(),
          q.median(),
          q.level(),
          q.low(),
          q.high(),
          q.samples(),
          q.truth(),
          q.fixed());
    }

    Summary.Estimate restore() {
      return new Summary.Estimate(unit, mean, std, median, level, low, high, samples, truth, fixed);
    }
  }

  record Frame(String x, String y, String lengthUnit, String unit, boolean toScale) {
    static Frame of(Summary.Frame frame) {
      return new Frame(frame.x(), frame.y(), frame.lengthUnit(), frame.unit(), frame.toScale());
    }

    Summary.Frame restore() {
      return new Summary.Frame(x, y, lengthUnit, unit, toScale);
    }
  }

  record Range(double median, double low, double high) {
    static Range of(Interval interval) {
      return new Range(interval.median(), interval.low(), interval.high());
    }

    Interval restore() {
      return new Interval(median, low, high);
    }
  }

  /** An inclusion or a region. */
  record Part(
      String name,
      String kind,
      double probability,
      Range x,
      Range y,
      Range diameter,
      Range ratio,
      @Nullable Range modulus,
      boolean atEdge,
      boolean atLimit) {
    static Part of(Inclusion one) {
      Interval modulus = one.modulus();
      return new Part(
          one.name(),
          one.kind(),
          one.probability(),
          Range.of(one.x()),
          Range.of(one.y()),
          Range.of(one.diameter()),
          Range.of(one.ratio()),
          modulus == null ? null : Range.of(modulus),
          one.atEdge(),
          one.atLimit());
    }

    Inclusion restore() {
      return new Inclusion(
          name,
          kind,
          probability,
          x.restore(),
          y.restore(),
          diameter.restore(),
          ratio.restore(),
          modulus == null ? null : modulus.restore(),
          atEdge,
          atLimit);
    }
  }

  private static Map<String, Estimate> stored(Map<String, Summary.Estimate> live) {
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    live.forEach((name, estimate) -> estimates.put(name, Estimate.of(estimate)));
    return estimates;
  }

  private static Map<String, Summary.Estimate> restored(Map<String, Estimate> stored) {
    Map<String, Summary.Estimate> estimates = new LinkedHashMap<>();
    stored.forEach((name, estimate) -> estimates.put(name, estimate.restore()));
    return estimates;
  }

  static StoredSummary of(Summary summary) {
    ExactFigures exact = summary.exact();
    Summary.Frame frame = summary.frame();
    return new StoredSummary(
        summary.model(),
        summary.modelId(),
        summary.scan(),
        summary.seed(),
        summary.count(),
        stored(summary.quantities()),
        summary.warnings(),
        summary.notes(),
        summary.figures(),
        summary.files(),
        frame == null ? null : Frame.of(frame),
        summary.inclusions().stream().map(Part::of).toList(),
        summary.regions().stream().map(Part::of).toList(),
        exact == null ? null : Exact.of(exact),
        summary.known());
  }

  Summary restore() {
    return new Summary(
        model,
        modelId,
        scan,
        seed,
        count,
        restored(quantities),
        warnings,
        notes,
        figures,
        files,
        frame == null ? null : frame.restore(),
        inclusions.stream().map(Part::restore).toList(),
        regions.stream().map(Part::restore).toList(),
        exact == null ? null : exact.restore(),
        known);
  }
}
