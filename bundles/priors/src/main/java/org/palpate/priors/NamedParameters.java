package org.palpate.priors;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSettings;
import org.palpate.api.FieldSpec;
import org.palpate.api.Prior;
import org.palpate.api.Quantity;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;

/** Independent named numbers, for a solver that takes numbers and no image. */
@Component
public final class NamedParameters implements Prior {
  static final Setting<Map<String, Distribution>> PARAMETERS =
      Setting.of(
          "parameters",
          "Each parameter's name, with its constant or distribution",
          new ValueType.Named<>(new ValueType.Random()));

  @Override
  public String type() {
    return "parameters";
  }

  @Override
  public String description() {
    return "A vector of named numbers, each with its own distribution";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(PARAMETERS, FieldSettings.UNIT, FieldSettings.KIND);
  }

  @Override
  public Source configure(Settings settings) {
    Map<String, Distribution> distributions = settings.get(PARAMETERS);
    if (distributions.isEmpty()) {
      throw PARAMETERS.invalid("is empty: name at least one, as in {modulus: {uniform: [1, 10]}}");
    }
    FieldSpec spec =
        FieldSpec.vector(List.copyOf(distributions.keySet()), settings.get(FieldSettings.UNIT))
            .withKind(settings.get(FieldSettings.KIND));
    if (spec.kind() == FieldSpec.Kind.LOG) {
      distributions.forEach(NamedParameters::requirePositive);
    }
    return random -> {
      Map<String, Double> drawn = new LinkedHashMap<>();
      distributions.forEach((name, distribution) -> drawn.put(name, distribution.sample(random)));
      double[] values = drawn.values().stream().mapToDouble(Double::doubleValue).toArray();
      return new Draw(Field.of(spec, values), drawn);
    };
  }

  @Override
  public List<Quantity> quantities(Settings settings, FieldSpec field) {
    return Summaries.entries(field);
  }

  @Override
  public Map<String, Distribution> distributions(Settings settings) {
    return settings.get(PARAMETERS);
  }

  @Override
  public Map<String, Double> fixedQuantities(Settings settings) {
    Map<String, Double> fixed = new LinkedHashMap<>();
    settings
        .get(PARAMETERS)
        .forEach((name, given) -> Summaries.putIfConstant(fixed, name, given, 1));
    return fixed;
  }

  private static void requirePositive(String name, Distribution distribution) {
    if (distribution.quantile(0) < 0 || distribution.quantile(1) <= 0) {
      throw PARAMETERS.invalid(
          "lets %s be 0 or less, but kind: log needs values above 0".formatted(name));
    }
  }
}
