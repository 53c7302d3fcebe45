package org.palpate.connectors.abaqus;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** CalculiX passes over a keyword or a parameter that it does not know, and solves without it. */
final class IgnoredCards {
  private static final Pattern KEYWORD =
      Pattern.compile("cannot be inter *preted:\\s+\\*WARNING.*Card image:\\s+(\\*[^,\\s]+)");
  private static final Pattern PARAMETER =
      Pattern.compile("parameter not recognized:\\s+(\\S+)\\s+\\*WARNING.*image:\\s+(\\*[^,\\s]+)");
  // These only name things or ask for output, so the displacements are the same without them.
  private static final Pattern HARMLESS =
      Pattern.compile("NAME=.* of \\*STEP|.*\\*(\\w*(OUTPUT|PRINT|FILE)|RESTART|MONITOR)");

  private IgnoredCards() {}

  /** What a job's log says was ignored, such as {@code TYPE=VELOCITY of *BOUNDARY}. */
  static List<String> in(String log) {
    return Stream.concat(
            KEYWORD.matcher(log).results().map(found -> found.group(1)),
            PARAMETER.matcher(log).results().map(found -> found.group(1) + " of " + found.group(2)))
        .filter(HARMLESS.asMatchPredicate().negate())
        .distinct()
        .toList();
  }
}
