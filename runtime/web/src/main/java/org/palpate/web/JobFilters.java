package org.palpate.web;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.palpate.api.InputException;
import org.palpate.study.file.Spelling;

/** Reads the query parameters that choose jobs. */
final class JobFilters {
  private JobFilters() {}

  /** The filters of the job list. */
  static JobQuery ofJobs(Query query) {
    return of(
        query,
        choices(query, "kind", Backend.Kind.class),
        choices(query, "state", Backend.State.class));
  }

  /** The filters of the table of quantities, which holds only scans that were answered. */
  static JobQuery ofResults(Query query) {
    return of(query, Set.of(Backend.Kind.SCAN), Set.of(Backend.State.DONE));
  }

  private static JobQuery of(Query query, Set<Backend.Kind> kinds, Set<Backend.State> states) {
    return new JobQuery(
        query.one("search").orElse(""),
        kinds,
        states,
        query.one("model").orElse(""),
        query.one("folder").orElse(""),
        query.one("warned").map(JobFilters::warned).orElse(null),
        query.one("since").map(text -> time("since", text)).orElse(Long.MIN_VALUE),
        query.one("until").map(text -> time("until", text)).orElse(Long.MAX_VALUE),
        query.one("offset").map(text -> count("offset", text)).orElse(0),
        query.one("limit").map(text -> count("limit", text)).orElse(Integer.MAX_VALUE));
  }

  private static <E extends Enum<E>> Set<E> choices(Query query, String name, Class<E> type) {
    List<String> known = Arrays.stream(type.getEnumConstants()).map(Enum::name).toList();
    return query.all(name).stream()
        .flatMap(words -> Arrays.stream(words.split(",")))
        .filter(word -> !word.isEmpty())
        .map(
            word -> {
              String upper = word.toUpperCase(Locale.ROOT);
              if (!known.contains(upper)) {
                List<String> lower = known.stream().map(k -> k.toLowerCase(Locale.ROOT)).toList();
                throw new InputException(
                    "'%s' cannot be '%s'; %s".formatted(name, word, Spelling.advice(word, lower)));
              }
              return Enum.valueOf(type, upper);
            })
        .collect(Collectors.toSet());
  }

  private static boolean warned(String text) {
    if (!text.matches("(?i)|true|false")) {
      throw new InputException("'warned' must be true or false, not '" + text + "'");
    }
    return !text.equalsIgnoreCase("false");
  }

  private static int count(String name, String text) {
    if (!text.matches("\\d{1,9}")) {
      throw new InputException(
          "'%s' must be a whole number from 0 to 999999999, not '%s'".formatted(name, text));
    }
    return Integer.parseInt(text);
  }

  /** A short number is refused, since 20260131 or a time in seconds would silently mean 1970. */
  private static long time(String name, String text) {
    if (text.matches("0|\\d{12,15}")) {
      return Long.parseLong(text);
    }
    try {
      // In a query, the plus sign of an offset arrives as a space.
      Instant instant =
          text.contains("T")
              ? OffsetDateTime.parse(text.replace(' ', '+')).toInstant()
              : LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
      return instant.toEpochMilli();
    } catch (DateTimeParseException | ArithmeticException e) {
      throw new InputException(
          "'%s' must be a date such as 2026-01-31, a time such as 2026-01-31T09:00:00Z, or milliseconds since 1970, not '%s'"
              .formatted(name, text),
          e);
    }
  }
}
