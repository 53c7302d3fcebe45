package org.palpate.study.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Erf;
import org.palpate.api.Distribution;
import org.palpate.api.Limits;
import org.palpate.study.Text;

/** Reads a constant or a distribution, and holds it to a setting's limits. */
final class Distributions {
  /** The form that takes any number of values, each as likely as the others. */
  static final String CHOICE = "choice";

  /** The other forms, with the names of their arguments. */
  static final Map<String, List<String>> FORMS = new LinkedHashMap<>();

  private static final NormalDistribution STANDARD = new NormalDistribution(null, 0, 1);
  // A normal distribution may reach past a limit by this much; that tail is cut off.
  private static final double NEGLIGIBLE = 1e-3;

  static {
    FORMS.put("uniform", List.of("min", "max"));
    FORMS.put("log-uniform", List.of("min", "max"));
    FORMS.put("integers", List.of("min", "max"));
    FORMS.put("normal", List.of("mean", "sd"));
    FORMS.put("truncated-normal", List.of("mean", "sd", "min", "max"));
  }

  private record Quantiles(Object notation, double low, double high, DoubleUnaryOperator inner)
      implements Distribution {
    @Override
    public double quantile(double p) {
      return p <= 0 ? low : p >= 1 ? high : Math.max(low, Math.min(high, inner.applyAsDouble(p)));
    }
  }

  private Distributions() {}

  static Distribution read(Node node, String key, Limits limits) {
    if (node instanceof Node.Scalar) {
      return Distribution.constant(Binder.within(Scalars.number(node, key), node, key, limits));
    }
    if (!(node instanceof Node.Mapping mapping) || mapping.entries().size() != 1) {
      throw node.error(key, "must be a number or one distribution, such as {uniform: [0, 1]}");
    }
    var only = mapping.entries().entrySet().iterator().next();
    String form = only.getKey();
    if (form.equals(CHOICE)) {
      return choice(only.getValue(), key, limits);
    }
    List<Double> v = arguments(form, only.getValue(), key);
    Object notation = Map.of(form, v);
    double low = form.equals("normal") ? Double.NEGATIVE_INFINITY : v.get(v.size() - 2);
    double high = form.equals("normal") ? Double.POSITIVE_INFINITY : v.get(v.size() - 1);
    if (low > high) {
      throw node.error(key, "has its min, " + low + ", above its max, " + high);
    }
    if (form.endsWith("normal")) {
      return normal(node, key, limits, notation, v, low, high);
    }
    Binder.within(low, node, key, limits);
    Binder.within(high, node, key, limits);
    if (form.equals("uniform")) {
      return Distribution.uniform(low, high);
    }
    if (form.equals("integers")) {
      if (low != Math.rint(low) || high != Math.rint(high)) {
        throw node.error(key, "draws integers, so its min and its max must be whole numbers");
      }
      return new Quantiles(notation, low, high, p -> low + Math.floor(p * (high - low + 1)));
    }
    if (low <= 0) {
      throw node.error(key, "is log-uniform, so its min must be above 0, not " + low);
    }
    return new Quantiles(notation, low, high, p -> low * Math.pow(high / low, p));
  }

  /** True when every value that it draws is a whole number. */
  static boolean isWhole(Distribution distribution) {
    return distribution.notation() instanceof Map<?, ?> form
        && (form.containsKey("integers")
            || (form.get(CHOICE) instanceof List<?> values
                && values.stream().allMatch(v -> (Double) v % 1 == 0)));
  }

  private static Distribution choice(Node given, String key, Limits limits) {
    List<Double> values =
        given.asList().stream()
            .map(item -> Binder.within(Scalars.number(item, key), item, key, limits))
            .toList();
    if (values.isEmpty()) {
      throw given.error(key, "needs at least one value, as in {choice: [1, 2, 5]}");
    }
    double[] sorted = values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    return new Quantiles(
        Map.of(CHOICE, values),
        sorted[0],
        sorted[sorted.length - 1],
        p -> sorted[(int) (p * sorted.length)]);
  }

  private static List<Double> arguments(String form, Node given, String key) {
    List<String> names = FORMS.get(form);
    if (names == null) {
      throw given.error(
          key,
          "has the unknown distribution '"
              + form
              + "'; "
              + Spelling.advice(
                  form, Stream.concat(FORMS.keySet().stream(), Stream.of(CHOICE)).toList()));
    }
    List<Node> items = given.asList();
    if (given instanceof Node.Mapping named && named.entries().keySet().equals(Set.copyOf(names))) {
      items =
          names.stream().map(name -> Objects.requireNonNull(named.entries().get(name))).toList();
    }
    if (items.size() != names.size()) {
      throw given.error(
          key,
          "needs {%s: %s}: %d numbers, with decimal points".formatted(form, names, names.size()));
    }
    return items.stream().map(item -> Scalars.number(item, key)).toList();
  }

  private static Distribution normal(
      Node node,
      String key,
      Limits limits,
      Object notation,
      List<Double> v,
      double min,
      double max) {
    double mean = v.get(0);
    double sd = v.get(1);
    if (sd <= 0) {
      throw node.error(key, "needs an sd above 0, not " + sd);
    }
    double low = Math.max(min, innermost(limits.low(), limits.lowAllowed(), 1));
    double high = Math.min(max, innermost(limits.high(), limits.highAllowed(), -1));
    double whole = below((max - mean) / sd) - below((min - mean) / sd);
    double start = below((low - mean) / sd);
    double kept = below((high - mean) / sd) - start;
    if (whole < 1e-9) {
      throw node.error(key, "has next to no probability between its min and its max");
    }
    if (kept < (1 - NEGLIGIBLE) * whole) {
      throw node.error(
          key,
          "must be %s, but %s %% of its draws are not; use {truncated-normal: [mean, sd, min, max]} within that range"
              .formatted(limits.describe(), Text.number(100 * Math.min(1, 1 - kept / whole))));
    }
    return new Quantiles(
        notation,
        low,
        high,
        p -> mean + sd * STANDARD.inverseCumulativeProbability(inside(start + p * kept)));
  }

  private static double below(double z) {
    return Erf.erfc(-z / Math.sqrt(2)) / 2;
  }

  private static double inside(double probability) {
    return Math.max(1e-16, Math.min(1 - 1e-16, probability));
  }

  private static double innermost(double limit, boolean allowed, int inward) {
    return allowed || Double.isInfinite(limit)
        ? limit
        : Math.nextAfter(limit, inward * Double.MAX_VALUE);
  }
}
