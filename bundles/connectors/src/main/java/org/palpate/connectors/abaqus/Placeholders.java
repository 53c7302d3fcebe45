package org.palpate.connectors.abaqus;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.palpate.api.Draw;
import org.palpate.api.FieldSpec;
import org.palpate.api.SolveException;

/** Fills in a deck's {@code <...>} for one draw. */
final class Placeholders {
  private static final Pattern PLACEHOLDER = Pattern.compile("<([^<>]*)>");
  private static final Pattern ASSIGNMENT = Pattern.compile("(\\w+)\\s*=([^#]*).*");
  private static final Pattern FIELD =
      Pattern.compile("(?iU)<[^<>]*(?<!\\w)(?<!\\p{L}-)field(?:_\\d+)?(?!\\w|-\\p{L})[^<>]*>");

  private final Map<String, Double> drawn = new LinkedHashMap<>();
  private final Map<String, OptionalDouble> assigned = new LinkedHashMap<>();
  private boolean drawUsed;

  /** The draw's numbers, and those that the deck's *PARAMETER cards work out from them. */
  Placeholders(Draw draw, List<Card> cards) {
    draw.parameters().forEach((name, value) -> drawn.put(identifier(name), value));
    FieldSpec spec = draw.field().spec();
    for (int i = 0; spec.grid() == null && i < spec.size(); i++) {
      drawn.put(identifier(spec.channels().get(i)), draw.field().get(i));
    }
    cards.stream()
        .filter(card -> card.is("PARAMETER"))
        .flatMap(card -> filled(card).data().stream())
        .forEach(this::assign);
  }

  static boolean occurIn(Card card) {
    return card.templateLines().anyMatch(line -> line.text().indexOf('<') >= 0);
  }

  /** The first line of a card that asks for the field's value. */
  static Optional<Line> fieldIn(Card card) {
    return card.templateLines().filter(line -> FIELD.matcher(line.text()).find()).findFirst();
  }

  /** The names of the field's channels in a placeholder. */
  static Map<String, Double> ofField(List<Double> channels) {
    Map<String, Double> names = new LinkedHashMap<>();
    if (channels.size() == 1) {
      names.put("field", channels.get(0));
    }
    for (int i = 0; i < channels.size(); i++) {
      names.put("field_" + (i + 1), channels.get(i));
    }
    return names;
  }

  /** Refuses what no draw could fill. Only a draw tells which parameters there are. */
  static void check(Card card, int channels) {
    Map<String, Double> field = ofField(Collections.nCopies(channels, 1.0));
    Function<String, OptionalDouble> names =
        name -> name.matches("(?i)field(_\\d+)?") ? find(field, name) : OptionalDouble.of(1);
    for (Line line : card.templateLines().toList()) {
      if (!card.is("PARAMETER") && PLACEHOLDER.matcher(line.text()).replaceAll("").contains("<")) {
        throw line.invalid("a placeholder's < has no >");
      }
      PLACEHOLDER
          .matcher(line.text())
          .results()
          .forEach(found -> evaluate(line, found.group(1), names, field.keySet()));
    }
  }

  /** True once anything that was filled in came from the draw. */
  boolean drawUsed() {
    return drawUsed;
  }

  /** The card with every placeholder filled in. */
  Card filled(Card card) {
    return filled(card, Map.of(), false);
  }

  /**
   * The card with its placeholders filled in.
   *
   * @param field the field's values, in a material
   * @param leaveAssigned true to leave what *PARAMETER defines to the solver, which knows more
   *     Python
   */
  Card filled(Card card, Map<String, Double> field, boolean leaveAssigned) {
    if (card.is("PARAMETER")) {
      return card.edited(line -> overridden(fill(line, field, false)));
    }
    return occurIn(card) ? card.edited(line -> fill(line, field, leaveAssigned)) : card;
  }

  private String fill(Line line, Map<String, Double> field, boolean leaveAssigned) {
    Set<String> known = new LinkedHashSet<>(field.keySet());
    known.addAll(drawn.keySet());
    assigned.forEach((name, value) -> value.ifPresent(unused -> known.add(name)));
    String text =
        PLACEHOLDER
            .matcher(line.text())
            .replaceAll(
                found -> {
                  if (leaveAssigned && assigned.containsKey(found.group(1))) {
                    return "$0";
                  }
                  double value = evaluate(line, found.group(1), name -> value(name, field), known);
                  if (!Double.isFinite(value)) {
                    throw new SolveException(line.place() + ": " + found.group() + " is " + value);
                  }
                  return Fortran.format(value);
                });
    // A minus before a placeholder meets that of a negative value.
    return text.replaceAll("(^|,)\\s*--(?=\\d)", "$1");
  }

  private String overridden(String text) {
    Matcher assignment = ASSIGNMENT.matcher(text);
    if (!assignment.matches() || !drawn.containsKey(assignment.group(1))) {
      return text;
    }
    drawUsed = true;
    return assignment.group(1) + " = " + drawn.get(assignment.group(1));
  }

  private void assign(Line line) {
    Matcher assignment = ASSIGNMENT.matcher(line.text());
    if (assignment.matches()) {
      OptionalDouble value;
      try {
        value =
            OptionalDouble.of(
                Expression.evaluate(
                    assignment.group(2),
                    name -> name.contains("-") ? OptionalDouble.empty() : value(name, Map.of())));
      } catch (Expression.Fault beyondArithmetic) {
        value = OptionalDouble.empty();
      }
      assigned.put(assignment.group(1), value);
    }
  }

  private OptionalDouble value(String name, Map<String, Double> field) {
    OptionalDouble value = assigned.getOrDefault(name, find(field, name));
    if (value.isEmpty() && !assigned.containsKey(name)) {
      value = find(drawn, identifier(name));
      drawUsed |= value.isPresent();
    }
    return value;
  }

  /** The value of this name, or of the only one that differs from it in case alone. */
  private static OptionalDouble find(Map<String, Double> values, String name) {
    Double exact = values.get(name);
    List<Double> alike =
        exact != null
            ? List.of(exact)
            : values.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .toList();
    return alike.size() == 1 ? OptionalDouble.of(alike.get(0)) : OptionalDouble.empty();
  }

  private static double evaluate(
      Line line, String text, Function<String, OptionalDouble> names, Set<String> known) {
    try {
      return Expression.evaluate(text, names);
    } catch (Expression.Fault fault) {
      String hint =
          known.isEmpty() ? "this draw has no named numbers" : "known: " + String.join(", ", known);
      throw line.invalid(
          "cannot fill in <%s>: %s%s"
              .formatted(text, fault.getMessage(), fault.isUnknownName() ? " (" + hint + ")" : ""));
    }
  }

  private static String identifier(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}_]+", "_");
  }
}
