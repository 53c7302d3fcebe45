package org.palpate.connectors.abaqus;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Abaqus takes any unambiguous start of a keyword or a parameter for the whole. Those that Palpate
 * acts on are spelt out here, so that Palpate, Abaqus and CalculiX all read the same deck.
 */
final class ShortNames {
  // Each line has a keyword and its parameters. Those that Palpate ignores are listed where they
  // start like one that it acts on.
  private static final String NAMES =
      """
      ASSEMBLY, NAME
      BOUNDARY
      BUCKLE
      CLOAD
      COMPLEX FREQUENCY
      DENSITY
      DYNAMIC, EXPLICIT
      DYNAMIC TEMPERATURE-DISPLACEMENT, EXPLICIT, ELEMENT BY ELEMENT
      ELASTIC
      ELCOPY
      ELEMENT, TYPE, ELSET, INPUT
      ELGEN, ELSET
      ELSET, ELSET, GENERATE, INSTANCE, INTERNAL, UNSORTED
      END ASSEMBLY
      END INSTANCE
      END PART
      END STEP
      FILE FORMAT
      FREQUENCY
      HEADING
      HOURGLASS STIFFNESS
      HYPERELASTIC
      IMPORT
      INCLUDE, INPUT
      INSTANCE, NAME, PART, INSTANCE
      MATERIAL, NAME
      MEMBRANE SECTION, ELSET, MATERIAL, ORIENTATION
      NCOPY
      NFILL, NSET, BIAS, SINGULAR, TWO STEP
      NGEN, NSET, LINE, SYSTEM
      NMAP
      NODE, NSET, SYSTEM, INPUT
      NODE FILE, FREQUENCY, TIME POINTS
      NODE PRINT, FREQUENCY, TIME POINTS, TOTALS
      NSET, NSET, ELSET, GENERATE, INSTANCE, INTERNAL, UNSORTED
      ORIENTATION, NAME, SYSTEM
      PARAMETER
      PART, NAME
      PREPRINT
      REBAR
      REBAR LAYER
      SHELL SECTION, ELSET, MATERIAL, ORIENTATION, OFFSET
      SOLID SECTION, ELSET, MATERIAL, ORIENTATION, ORDER
      STATIC
      STEADY STATE DYNAMICS
      STEP, NAME, NLGEOM
      SURFACE, NAME, TYPE, TRIM
      SYMMETRIC MODEL GENERATION
      SYSTEM
      TRANSVERSE SHEAR STIFFNESS
      """;

  private static final Map<String, List<String>> PARAMETERS = new LinkedHashMap<>();

  static {
    NAMES
        .lines()
        .map(line -> List.of(line.split(", ")))
        .forEach(names -> PARAMETERS.put(names.get(0), names.subList(1, names.size())));
  }

  private ShortNames() {}

  /** A keyword line with those names in full. A line that shortens none stays as it is. */
  static Line speltOut(Line line) {
    List<String> fields = new ArrayList<>(line.entries());
    String written = fields.get(0).substring(1);
    Optional<String> keyword = whole(written, PARAMETERS.keySet(), line);
    keyword.filter(name -> isLonger(name, written)).ifPresent(name -> fields.set(0, "*" + name));
    Collection<String> known = keyword.map(PARAMETERS::get).orElse(List.of());
    for (int i = 1; i < fields.size(); i++) {
      String[] parts = fields.get(i).split("=", 2);
      // Many keywords can take their data lines from a file.
      Optional<String> name =
          whole(parts[0], Card.key(parts[0]).startsWith("INP") ? Set.of("INPUT") : known, line);
      if (name.isPresent() && isLonger(name.get(), parts[0])) {
        fields.set(i, name.get() + (parts.length > 1 ? "=" + parts[1] : ""));
      }
    }
    return fields.equals(line.entries()) ? line : line.with(String.join(", ", fields));
  }

  private static boolean isLonger(String name, String written) {
    return !Card.key(name).equals(Card.key(written));
  }

  /** The name that starts so. Of NODE and NODE FILE it is NODE, since that starts the other too. */
  private static Optional<String> whole(String written, Collection<String> names, Line line) {
    String start = Card.key(written);
    List<String> fitting =
        names.stream()
            .filter(name -> !start.isEmpty() && Card.key(name).startsWith(start))
            .sorted(Comparator.comparingInt(String::length))
            .toList();
    if (fitting.stream().anyMatch(name -> !name.startsWith(fitting.get(0)))) {
      throw line.invalid(
          "'"
              + written.strip()
              + "' could be short for "
              + String.join(" or ", fitting)
              + "; spell it out");
    }
    return fitting.stream().findFirst();
  }
}
