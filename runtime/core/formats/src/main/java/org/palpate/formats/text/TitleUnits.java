package org.palpate.formats.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.palpate.formats.habits.Units;
import org.palpate.formats.points.ColumnNames;

/**
 * The units that the lines above a file's numbers state, such as "Length unit: mm" or
 * "displacements in µm".
 *
 * @param coordinates empty when no line states it, as is {@code values}
 */
public record TitleUnits(String coordinates, String values) {
  private static final int MAX_LENGTH = 300;
  private static final Pattern WORD = Pattern.compile("[\\p{L}°][\\p{L}\\d/^²³]*+|\\d[\\d.]*+");
  private static final Pattern NUMBER_FOLLOWS =
      Pattern.compile(
          "[\\])\"]*+\\s*+(?:[:=][\\s,;\"]*+[-+.]?\\d|[,;\\t]++[\\s\"]*+[-+.\\d]++[\\s,;\"]*+$)");

  /** Words that make a unit that of some other quantity, as in "thickness in mm". */
  private static final Pattern OTHER_QUANTITY =
      Pattern.compile(
          "subset|step|spacing|size|thickness|width|height|radius|diameter|gauge|scale|resolution|max|min|mean|applied|per|window|facet|force|load|stress|strain|angle|time|pressure|z");

  /** The units in these lines. Of two that state the same thing, the first wins. */
  public static TitleUnits in(List<String> lines) {
    Map<Subject, String> found = new HashMap<>();
    for (String line : lines) {
      read(line.substring(0, Math.min(line.length(), MAX_LENGTH)), found);
    }
    String both = found.getOrDefault(Subject.BOTH, "");
    return new TitleUnits(
        found.getOrDefault(Subject.COORDINATES, both), found.getOrDefault(Subject.VALUES, both));
  }

  private enum Subject {
    COORDINATES,
    VALUES,
    BOTH
  }

  private static void read(String title, Map<Subject, String> found) {
    String line = title.replaceAll("(?i)(length|displacement|längen)(unit|einheit)", "$1 $2");
    List<MatchResult> words = WORD.matcher(line).results().toList();
    boolean single = words.stream().filter(word -> isUnit(line, word)).count() == 1;
    List<String> before = new ArrayList<>();
    for (MatchResult word : words) {
      if (!isUnit(line, word)) {
        before.add(word.group().toLowerCase(Locale.ROOT));
        continue;
      }
      boolean bracketed = isBracketed(line, word);
      boolean amount =
          (!bracketed
                  && !before.isEmpty()
                  && Character.isDigit(before.get(before.size() - 1).charAt(0)))
              || NUMBER_FOLLOWS.matcher(line).region(word.end(), line.length()).lookingAt();
      if (!amount && before.stream().noneMatch(OTHER_QUANTITY.asMatchPredicate())) {
        String unit = ColumnNames.usualCase(word.group());
        for (Subject subject : subjects(before, single && bracketed)) {
          if (Units.isDistance(unit) || subject == Subject.VALUES) {
            found.putIfAbsent(subject, unit);
          }
        }
      }
      before.clear();
    }
  }

  /** What a unit belongs to, by the words since the last unit. */
  private static Set<Subject> subjects(List<String> words, boolean standsAlone) {
    Predicate<String> said = pattern -> words.stream().anyMatch(word -> word.matches(pattern));
    boolean values =
        said.test("displacements?|disp|deformations?|verschiebung(?:en)?|phase|u[xyz]?|v|d[xy]");
    boolean coordinates =
        said.test("coordinates?|positions?|koordinaten")
            || (said.test("x") && said.test("y") && (!values || said.test("u") || said.test("v")));
    if (values || coordinates) {
      return values && coordinates
          ? Set.of(Subject.BOTH)
          : Set.of(values ? Subject.VALUES : Subject.COORDINATES);
    }
    if (said.test("lengths?|längen|all|dimensions|units?|einheit(?:en)?") || standsAlone) {
      return Set.of(Subject.BOTH);
    }
    return said.test("values?|data") ? Set.of(Subject.VALUES) : Set.of();
  }

  /** "in" is an inch only where it cannot be the word. */
  private static boolean isUnit(String line, MatchResult word) {
    if (word.group().equals("in")) {
      return isBracketed(line, word) || line.matches("(?i).*units?[\\s:=,;\"]++in[\\s,;\"]*+");
    }
    return Units.isKnown(ColumnNames.usualCase(word.group()))
        && !word.group().matches("(?i)N|bars?|turns?|cycles?|degrees?");
  }

  private static boolean isBracketed(String line, MatchResult word) {
    return word.start() > 0
        && word.end() < line.length()
        && "[(".indexOf(line.charAt(word.start() - 1)) >= 0
        && "])".indexOf(line.charAt(word.end())) >= 0;
  }
}
