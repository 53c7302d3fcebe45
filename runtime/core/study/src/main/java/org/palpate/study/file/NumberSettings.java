package org.palpate.study.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Distribution;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;

/**
 * Finds and replaces the numbers among a service's settings. A forward model's plain number may
 * hold a distribution, and the service only ever sees one value of it.
 */
final class NumberSettings {

  /**
   * A place that holds a number or a distribution, or any part of a setting without a fixed form.
   *
   * @param setting the innermost setting that it lies in
   */
  record Place(String key, Setting<?> setting, ValueType<?> type, Object value) {}

  private NumberSettings() {}

  /** All places, by their keys. */
  static Map<String, Place> of(Section section) {
    Map<String, Place> places = new LinkedHashMap<>();
    changed(
        section.declared(),
        section.settings(),
        section.path(),
        place -> {
          places.put(place.key, place);
          return place.value;
        });
    return places;
  }

  /** The settings with these values, by key. A plain number that is not given gets its median. */
  static Settings at(Section section, Map<String, Double> values) {
    return changed(
        section.declared(),
        section.settings(),
        section.path(),
        place -> settled(place, values.get(place.key)));
  }

  private static Object settled(Place place, @Nullable Double given) {
    if (place.type instanceof ValueType.Random) {
      return given == null ? place.value : Distribution.constant(given);
    }
    Double value =
        given == null && place.value instanceof Distribution drawn
            ? Double.valueOf(drawn.quantile(0.5))
            : given;
    if (value == null) {
      return place.value;
    }
    return place.type instanceof ValueType.Whole ? (Object) value.intValue() : value;
  }

  private static Settings changed(
      List<Setting<?>> declared, Settings settings, String path, Function<Place, Object> change) {
    Settings result = settings;
    for (Setting<?> setting : declared) {
      result = withChanged(setting, result, Binder.join(path, setting.name()), change);
    }
    return result;
  }

  @SuppressWarnings("unchecked") // A change gives the Java type that the ValueType stands for.
  private static <T> Settings withChanged(
      Setting<T> setting, Settings settings, String key, Function<Place, Object> change) {
    Object value = settings.find(setting).orElse(null);
    if (value == null) {
      return settings;
    }
    Object other = changed(new Place(key, setting, setting.type(), value), change);
    return other.equals(value) ? settings : settings.with(setting, (T) other);
  }

  private static Object changed(Place place, Function<Place, Object> change) {
    ValueType<?> type = place.type;
    if (type instanceof ValueType.Group group) {
      return changed(group.settings(), (Settings) place.value, place.key, change);
    } else if (type instanceof ValueType.ListOf<?> list) {
      return items(place, list.element(), change);
    } else if (type instanceof ValueType.PerChannel) {
      return items(place, new ValueType.Random(), change);
    } else if (type instanceof ValueType.Named<?> named) {
      return entries(place, named.value(), change);
    } else if (type instanceof ValueType.Anything) {
      Object whole = change.apply(place);
      if (whole instanceof Map) {
        return entries(place, type, change);
      }
      return whole instanceof List ? items(place, type, change) : whole;
    }
    boolean number =
        type instanceof ValueType.Real
            || type instanceof ValueType.Whole
            || type instanceof ValueType.Random;
    return number ? change.apply(place) : place.value;
  }

  /** The only item of a declared list has the list's key, since it needs no brackets. */
  private static List<Object> items(Place list, ValueType<?> type, Function<Place, Object> change) {
    List<?> items = (List<?>) list.value;
    boolean numbered = items.size() > 1 || list.type instanceof ValueType.Anything;
    return IntStream.range(0, items.size())
        .mapToObj(
            i ->
                changed(
                    new Place(
                        numbered ? list.key + "." + i : list.key, list.setting, type, items.get(i)),
                    change))
        .toList();
  }

  private static Map<Object, Object> entries(
      Place map, ValueType<?> type, Function<Place, Object> change) {
    Map<Object, Object> entries = new LinkedHashMap<>();
    ((Map<?, ?>) map.value)
        .forEach(
            (name, value) ->
                entries.put(
                    name,
                    changed(new Place(map.key + "." + name, map.setting, type, value), change)));
    return entries;
  }
}
