package org.palpate.study.posterior;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.palpate.api.FieldSpec;
import org.palpate.api.Prior;
import org.palpate.api.Quantity;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.study.file.Chosen;
import org.palpate.study.file.Keys;

/** The numbers that results report. */
final class Quantities {
  private Quantities() {}

  /** The prior's quantities of a field, or else each sampled parameter. */
  static List<Quantity> of(Keys.Infer infer, Chosen<Prior> prior, FieldSpec x) {
    return prior.call(
        (service, settings) ->
            infer == Keys.Infer.PARAMETERS
                ? entries(x, name -> unit(service, settings, name))
                : service.quantities(settings, x));
  }

  /** Each entry of a vector. */
  static List<Quantity> entries(FieldSpec x, UnaryOperator<String> units) {
    return IntStream.range(0, x.size())
        .mapToObj(
            i ->
                new Quantity(
                    x.channels().get(i), units.apply(x.channels().get(i)), field -> field.get(i)))
        .toList();
  }

  /** That of the setting with the parameter's name. It may name another, as length-unit does. */
  private static String unit(Prior prior, Settings settings, String parameter) {
    String unit = setting(prior, parameter).map(Setting::unit).orElse("");
    return setting(prior, unit)
        .map(named -> settings.find(named).map(Object::toString).orElse(""))
        .orElse(unit);
  }

  private static Optional<Setting<?>> setting(Prior prior, String name) {
    return prior.settings().stream().filter(setting -> setting.name().equals(name)).findFirst();
  }
}
