package org.palpate.study.exact;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Quantity;
import org.palpate.diagnostics.importance.ImportanceSampler;
import org.palpate.diagnostics.importance.WeightedPoints;
import org.palpate.diagnostics.importance.Weights;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.posterior.Summary;
import org.palpate.study.result.SampleStatistics;

/** The maps and the intervals of an exact posterior. They use every draw, at its weight. */
final class WeightedStatistics {
  // Intervals come from so many picks by weight, however few samples the result holds.
  private static final int PICKS = 4000;
  private static final double NEGLIGIBLE = 1e-9;

  private final List<Quantity> quantities;
  private final List<String> parameters;
  private final ImportanceSampler moments;
  private final int[] picks;
  private final Map<Integer, double[]> measured = new HashMap<>();
  private final Map<Integer, Map<String, Double>> drawn = new HashMap<>();

  WeightedStatistics(
      ExactPosterior posterior,
      WeightedPoints weighted,
      Unknown unknown,
      List<Quantity> quantities,
      long seed)
      throws IOException, InterruptedException {
    this.quantities = quantities;

    Weights weights = weighted.weights();
    picks = weights.resample(PICKS, Seeds.random(seed, "exact intervals", 0));
    Set<Integer> picked = Arrays.stream(picks).boxed().collect(Collectors.toSet());
    moments = new ImportanceSampler(unknown.spec(), 0, seed);
    for (int point = 0; point < weights.size(); point++) {
      if (weights.get(point) > NEGLIGIBLE || picked.contains(point)) {
        Draw draw = posterior.draw(weighted.points().get(point));
        Field field = unknown.of(draw);
        moments.add(field, Math.log(weights.get(point)));
        if (picked.contains(point)) {
          drawn.put(point, draw.parameters());
          measured.put(
              point,
              quantities.stream().mapToDouble(q -> q.measure().applyAsDouble(field)).toArray());
        }
      }
    }
    parameters = posterior.varyingParameters(drawn.values());
  }

  /** The names of the prior's parameters, except those that it fixes. */
  List<String> parameterNames() {
    return parameters;
  }

  Field mean() {
    return moments.mean();
  }

  Field std() {
    return moments.std();
  }

  /** The estimates of the prior's quantities. */
  Map<String, Summary.Estimate> quantities(@Nullable Field truth) {
    Map<String, Summary.Estimate> estimates = new LinkedHashMap<>();
    for (int i = 0; i < quantities.size(); i++) {
      int column = i;
      Quantity quantity = quantities.get(i);
      estimate(
              quantity.unit(),
              point -> Objects.requireNonNull(measured.get(point))[column],
              truth == null ? Double.NaN : quantity.measure().applyAsDouble(truth))
          .ifPresent(estimate -> estimates.put(quantity.name(), estimate));
    }
    return estimates;
  }

  /** The estimates of the prior's named parameters. */
  Map<String, Summary.Estimate> parameters(UnaryOperator<String> units) {
    Map<String, Summary.Estimate> estimates = new LinkedHashMap<>();
    for (String name : parameters) {
      estimate(units.apply(name), point -> parameter(point, name), Double.NaN)
          .ifPresent(estimate -> estimates.put(name, estimate));
    }
    return estimates;
  }

  /** Samples of the parameters that every draw has, as vectors; none if there is no such one. */
  List<Field> parameterSamples() {
    List<String> names =
        parameters.stream()
            .filter(
                name ->
                    Arrays.stream(picks).allMatch(point -> Double.isFinite(parameter(point, name))))
            .toList();
    if (names.isEmpty()) {
      return List.of();
    }
    FieldSpec spec = FieldSpec.vector(names, "");
    return Arrays.stream(picks)
        .mapToObj(point -> Field.generate(spec, i -> parameter(point, names.get(i))))
        .toList();
  }

  private double parameter(int point, String name) {
    return Objects.requireNonNull(drawn.get(point)).getOrDefault(name, Double.NaN);
  }

  private Optional<Summary.Estimate> estimate(
      String unit, IntToDoubleFunction value, double truth) {
    double[] values = Arrays.stream(picks).mapToDouble(value).filter(Double::isFinite).toArray();
    return values.length == 0
        ? Optional.empty()
        : Optional.of(SampleStatistics.estimate(unit, values, truth));
  }
}
