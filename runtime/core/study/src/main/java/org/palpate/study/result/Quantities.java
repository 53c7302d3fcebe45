package org.palpate.study.result;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.palpate.api.FieldSettings;
import org.palpate.api.FieldSpec;
import org.palpate.api.Prior;
import org.palpate.api.Quantity;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.study.file.Chosen;
import org.palpate.study.file.Keys;

/** The numbers that results report. */
public final class Quantities {
  private static final int MOST_UNNAMED = 32;

  private Quantities() {}

  /** The prior's quantities of a field, or else each sampled parameter. */
  public static List<Quantity> of(Keys.Infer infer, Chosen<Prior> prior, FieldSpec x) {
    return prior.call(
        (service, settings) ->
            infer == Keys.Infer.PARAMETERS
                ? entries(x, name -> unit(service, settings, name))
                : orEntries(service.quantities(settings, x), x));
  }

  /** The given quantities. If there are none, the entries of a short or a named vector. */
  public static List<Quantity> orEntries(List<Quantity> given, FieldSpec x) {
    boolean reported =
        x.grid() == null && (x.size() <= MOST_UNNAMED || !FieldSettings.isNumbered(x));
    return given.isEmpty() && reported ? entries(x, name -> x.unit()) : given;
  }

  /** Each entry of a vector. */
  public static List<Quantity> entries(FieldSpec x, UnaryOperator<String> units) {
    return IntStream.range(0, x.size())
        .mapToObj(
            i ->
                new Quantity(
                    x.channels().get(i), units.apply(x.channels().get(i)), field -> field.get(i)))
        .toList();
  }

  /** The unit of one of the prior's named parameters; empty if it states none. */
  public static String unit(Chosen<Prior> prior, String parameter) {
    return prior.call((service, settings) -> unit(service, settings, parameter));
  }

  /**
   * The unit of the setting that has the parameter's name. That unit may be the name of another
   * setting, such as length-unit, whose value is then used.
   */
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
