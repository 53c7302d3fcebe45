package org.palpate.connectors.abaqus;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A keyword line that ends in a comma goes on in the next line. Meshers also put such a comma
 * before the first data line, so the next line must be one that cannot be data.
 */
final class Continuation {
  private static final Pattern WITH_A_VALUE = Pattern.compile("(?i)[a-z][^<]*=.*");
  // The data lines of these keywords never start with a word.
  private static final Pattern NUMERIC =
      Pattern.compile(
          "NODE|ELEMENT|NGEN|ELGEN|INSTANCE|AMPLITUDE|TIMEPOINTS|ORIENTATION|STATIC|DYNAMIC.*|VISCO"
              + "|HEATTRANSFER|COUPLEDTEMP.*|MODAL.*|FRICTION|SURFACEBEHAVIOR|SPRING|.*SECTION");
  // Elsewhere a word may be a set's name, so only these and a lone parameter count.
  private static final Pattern SWITCH =
      Pattern.compile(
          "GEN(E|ER|ERA|ERAT|ERATE)?|INTERNAL|UNSORTED|NLGEOM|PERTURBATION|DIRECT|SMALLSLIDING");

  private Continuation() {}

  static boolean continues(Line last, Line next) {
    if (!last.text().startsWith("*") || !last.text().endsWith(",")) {
      return false;
    } else if (WITH_A_VALUE.matcher(next.text()).matches()) {
      return true;
    }
    String word = Card.key(next.field(0));
    if (!word.matches("[A-Z][A-Z-]*") || next.text().startsWith("\"")) {
      return false;
    }
    String keyword = Card.of(ShortNames.speltOut(last), List.of()).keyword();
    return SWITCH.matcher(word).matches()
        || NUMERIC.matcher(keyword).matches()
        || Blocks.isBehaviour(keyword)
        || (next.entries().size() == 1 && ShortNames.startsAParameter(word, keyword));
  }
}
