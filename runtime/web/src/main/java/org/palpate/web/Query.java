package org.palpate.web;

import io.netty.handler.codec.http.QueryStringDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.palpate.api.InputException;
import org.palpate.study.file.Spelling;

/** A request's query parameters. It remembers which were asked for, to name the others. */
final class Query {
  private static final int MOST_PARAMETERS = 1024;
  private static final int MOST_NAMED = 10;

  private final Map<String, List<String>> given = new LinkedHashMap<>();
  private final Set<String> known = new LinkedHashSet<>();
  private final boolean strict;

  /** With {@code strict}, an unknown parameter is an error, and otherwise a warning. */
  Query(String uri, boolean strict) {
    this.strict = strict;
    new QueryStringDecoder(uri, StandardCharsets.UTF_8, true, MOST_PARAMETERS, true)
        .parameters()
        .forEach(
            (name, values) ->
                given
                    .computeIfAbsent(name.toLowerCase(Locale.ROOT), absent -> new ArrayList<>())
                    .addAll(values));
  }

  /** A parameter that may be given once. */
  Optional<String> one(String name) {
    List<String> values = all(name);
    if (values.stream().distinct().count() > 1) {
      throw new InputException("'" + name + "' is given twice, with different values");
    }
    return values.stream().findFirst();
  }

  /** The values of a parameter that may be repeated. */
  List<String> all(String name) {
    known.add(name);
    return given.getOrDefault(name, List.of());
  }

  /** Whether a parameter is there. Asking this does not make it a known one. */
  boolean has(String name) {
    return given.containsKey(name);
  }

  /**
   * A sentence for each parameter that nothing has asked for. They are no error by default, since
   * programs that were written for the first release may send any.
   *
   * @param kind what a parameter is to this request, such as {@code option}
   */
  List<String> unknown(String kind) {
    List<String> warnings = new ArrayList<>();
    for (String name : given.keySet()) {
      if (!known.contains(name) && warnings.size() < MOST_NAMED) {
        String advice = Spelling.advice(name, known);
        if (strict) {
          throw new InputException("unknown %s '%s'; %s".formatted(kind, name, advice));
        }
        warnings.add("the unknown %s '%s' was ignored; %s".formatted(kind, name, advice));
      }
    }
    return warnings;
  }
}
