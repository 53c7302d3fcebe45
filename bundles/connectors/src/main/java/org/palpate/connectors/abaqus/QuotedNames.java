package org.palpate.connectors.abaqus;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Within quotes, a name keeps its blanks and may hold anything, so {@code "Top A"} is not {@code
 * TopA}, and {@code "7"} is not node 7. Palpate and CalculiX compare names without quotes and
 * blanks, so a name that would then be mistaken for another gets a distinct spelling.
 */
final class QuotedNames {
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"");
  private static final List<String> DEFINING = List.of("NAME", "NSET", "ELSET");

  private QuotedNames() {}

  /** The cards with such names spelt anew, wherever they stand. */
  static List<Card> distinguished(List<Card> cards) {
    Map<String, Set<String>> spellings = new HashMap<>();
    for (Card card : cards) {
      for (String name : DEFINING.stream().filter(card::has).map(card.parameters()::get).toList()) {
        // Outside quotes, blanks do not count.
        String exact = name.contains("\"") ? upper(name.replace("\"", "")) : Card.key(name);
        spellings.computeIfAbsent(Card.key(name), unused -> new HashSet<>()).add(exact);
      }
    }
    Set<String> unclear = new HashSet<>();
    spellings.forEach(
        (key, names) -> {
          if (names.size() > 1 || key.matches(".*[,=].*|[+-]?\\d+")) {
            unclear.addAll(names);
          }
        });
    return unclear.isEmpty()
        ? cards
        : cards.stream()
            .map(card -> card.is("PARAMETER") ? card : card.edited(line -> respelt(line, unclear)))
            .toList();
  }

  /** The {@link Card#key}s that a name in a study may have in the deck, the more exact first. */
  static List<String> keys(String name) {
    return Stream.of(distinct(name.replace("\"", "")), name).map(Card::key).toList();
  }

  private static String respelt(Line line, Set<String> unclear) {
    return QUOTED
        .matcher(line.text())
        .replaceAll(
            name ->
                unclear.contains(upper(name.group(1)))
                    ? Matcher.quoteReplacement('"' + distinct(name.group(1)) + '"')
                    : "$0");
  }

  private static String distinct(String name) {
    String plain = name.replace(" ", "~").replace(",", "~C").replace("=", "~E");
    return name.matches("[ +-]*\\d[\\d ]*") ? "N~" + plain : plain;
  }

  private static String upper(String name) {
    return name.toUpperCase(Locale.ROOT);
  }
}
