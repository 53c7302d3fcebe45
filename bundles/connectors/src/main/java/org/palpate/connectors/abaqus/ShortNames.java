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
 * Abaqus takes any unambiguous start of a keyword, a parameter or one of its choices for the whole.
 * CalculiX does not, and would solve without the card. So those that either Palpate or CalculiX
 * acts on are spelt out here, and all three read the same deck.
 */
final class ShortNames {
  // Each line has a keyword and its parameters, some with their choices. A name that starts a
  // listed one must be listed too, or it would be taken for a short form.
  private static final String NAMES =
      """
      AMPLITUDE, NAME, INPUT, DEFINITION, TIME=STEP TIME|TOTAL TIME
      ASSEMBLY, NAME
      BEAM GENERAL SECTION, ELSET, SECTION
      BEAM SECTION, ELSET, MATERIAL, SECTION
      BOUNDARY, AMPLITUDE, OP=NEW|MOD, FIXED, TYPE
      BUCKLE
      CFLUX, AMPLITUDE, OP=NEW|MOD
      CLEARANCE, MASTER, SLAVE, VALUE
      CLOAD, AMPLITUDE, OP=NEW|MOD
      COMPLEX FREQUENCY
      CONDUCTIVITY, TYPE
      CONTACT
      CONTACT DAMPING
      CONTACT PAIR, INTERACTION, ADJUST, SMALL SLIDING, TYPE=NODE TO SURFACE|SURFACE TO SURFACE
      CONTROLS, PARAMETERS, RESET
      COUPLED TEMPERATURE-DISPLACEMENT, STEADY STATE
      COUPLING, CONSTRAINT NAME, ORIENTATION, REF NODE, SURFACE
      CREEP, LAW
      DAMPING, ALPHA, BETA, STRUCTURAL
      DASHPOT, ELSET, ORIENTATION
      DEFORMATION PLASTICITY
      DENSITY
      DEPVAR
      DFLUX, AMPLITUDE, OP=NEW|MOD
      DISTRIBUTING
      DISTRIBUTING COUPLING, ELSET
      DLOAD, AMPLITUDE, OP=NEW|MOD
      DSLOAD, AMPLITUDE, OP=NEW|MOD
      DYNAMIC, ALPHA, DIRECT, EXPLICIT
      DYNAMIC TEMPERATURE-DISPLACEMENT, EXPLICIT, ELEMENT BY ELEMENT
      ELASTIC, TYPE=ISOTROPIC|ORTHOTROPIC|ANISOTROPIC|ENGINEERING CONSTANTS
      ELCOPY
      ELEMENT, TYPE, ELSET, INPUT
      ELGEN, ELSET
      ELSET, ELSET, GENERATE, INSTANCE, INTERNAL, UNSORTED
      END ASSEMBLY
      END INSTANCE
      END PART
      END STEP
      EQUATION
      EXPANSION, ZERO, TYPE=ISO|ORTHO|ANISO
      FILE FORMAT
      FILM, AMPLITUDE, OP=NEW|MOD
      FREQUENCY
      FRICTION
      GAP, ELSET
      HEADING
      HEAT TRANSFER, STEADY STATE
      HOURGLASS STIFFNESS
      HYPERELASTIC, ARRUDA-BOYCE, MODULI, MOONEY-RIVLIN, N, NEO HOOKE, OGDEN, POLYNOMIAL, \
      REDUCED POLYNOMIAL, YEOH
      HYPERFOAM, N
      IMPORT
      INCLUDE, INPUT
      INITIAL CONDITIONS, TYPE=STRESS|TEMPERATURE|VELOCITY
      INSTANCE, NAME, PART, INSTANCE
      KINEMATIC
      MASS, ELSET
      MATERIAL, NAME
      MEMBRANE SECTION, ELSET, MATERIAL, ORIENTATION
      MODAL DAMPING, RAYLEIGH
      MODAL DYNAMIC
      MODEL CHANGE, ADD, REMOVE, TYPE
      MPC
      NCOPY
      NFILL, NSET, BIAS, SINGULAR, TWO STEP
      NGEN, NSET, LINE, SYSTEM
      NMAP
      NODE, NSET, SYSTEM, INPUT
      NODE FILE, FREQUENCY, TIME POINTS
      NODE PRINT, FREQUENCY, TIME POINTS, TOTALS
      NORMAL
      NSET, NSET, ELSET, GENERATE, INSTANCE, INTERNAL, UNSORTED
      ORIENTATION, NAME, SYSTEM=RECTANGULAR|CYLINDRICAL
      PARAMETER
      PART, NAME
      PLASTIC, HARDENING=ISOTROPIC|KINEMATIC|COMBINED
      PRE-TENSION SECTION, ELEMENT, NODE, SURFACE
      PREPRINT
      RADIATE, AMPLITUDE, OP=NEW|MOD
      REBAR
      REBAR LAYER
      RIGID BODY, ELSET, REF NODE
      SHELL SECTION, ELSET, MATERIAL, ORIENTATION, OFFSET
      SOLID SECTION, ELSET, MATERIAL, ORIENTATION, ORDER
      SPECIFIC HEAT
      SPRING, ELSET, NONLINEAR, ORIENTATION
      STATIC, DIRECT
      STEADY STATE DYNAMICS
      STEP, NAME, INC, PERTURBATION, AMPLITUDE=RAMP|STEP, NLGEOM=YES|NO
      SURFACE, NAME, TRIM, TYPE=ELEMENT|NODE
      SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=EXPONENTIAL|HARD|LINEAR|TABULAR
      SURFACE INTERACTION, NAME
      SYMMETRIC MODEL GENERATION
      SYSTEM
      TEMPERATURE, AMPLITUDE, OP=NEW|MOD
      TIE, NAME, ADJUST, POSITION TOLERANCE
      TIME POINTS, NAME, GENERATE
      TRANSFORM, NSET, TYPE
      TRANSVERSE SHEAR STIFFNESS
      USER MATERIAL, CONSTANTS
      VISCO, CETOL
      VISCOELASTIC, FREQUENCY, TIME
      """;

  /** By keyword, each parameter's choices. */
  private static final Map<String, Map<String, List<String>>> PARAMETERS = new LinkedHashMap<>();

  static {
    for (String line : NAMES.lines().toList()) {
      List<String> names = List.of(line.split(", "));
      Map<String, List<String>> parameters = new LinkedHashMap<>();
      for (String parameter : names.subList(1, names.size())) {
        List<String> words = List.of(parameter.split("[=|]"));
        parameters.put(words.get(0), words.subList(1, words.size()));
      }
      PARAMETERS.put(names.get(0), parameters);
    }
  }

  private ShortNames() {}

  /** A keyword line with those names in full. A line that shortens none stays as it is. */
  static Line speltOut(Line line) {
    List<String> fields = new ArrayList<>(line.entries());
    String written = fields.get(0).substring(1);
    Optional<String> keyword = whole(written, PARAMETERS.keySet(), line);
    keyword.filter(name -> isLonger(name, written)).ifPresent(name -> fields.set(0, "*" + name));
    Map<String, List<String>> known = keyword.map(PARAMETERS::get).orElse(Map.of());
    for (int i = 1; i < fields.size(); i++) {
      fields.set(i, parameter(fields.get(i), known, line));
    }
    return fields.equals(line.entries()) ? line : line.with(String.join(", ", fields));
  }

  /** True if a word is the start of a parameter of the keyword; both are {@link Card#key}s. */
  static boolean startsAParameter(String word, String keyword) {
    return PARAMETERS.entrySet().stream()
        .filter(entry -> Card.key(entry.getKey()).equals(keyword))
        .flatMap(entry -> entry.getValue().keySet().stream())
        .anyMatch(parameter -> Card.key(parameter).startsWith(word));
  }

  private static String parameter(String field, Map<String, List<String>> known, Line line) {
    String[] parts = field.split("=", 2);
    // Many keywords can take their data lines from a file.
    Set<String> names = Card.key(parts[0]).startsWith("INP") ? Set.of("INPUT") : known.keySet();
    Optional<String> name = whole(parts[0], names, line);
    String start = name.filter(full -> isLonger(full, parts[0])).orElse(parts[0]);
    if (parts.length == 1) {
      return start;
    }
    Optional<String> choice = whole(parts[1], name.map(known::get).orElse(List.of()), line);
    return start + "=" + choice.filter(full -> isLonger(full, parts[1])).orElse(parts[1]);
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
