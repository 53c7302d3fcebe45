package org.palpate.study.posterior;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.study.file.Section;

/**
 * The options of an exact answer.
 *
 * @param solves the most solves for one answer
 * @param effectiveSize the effective sample size at which it stops
 * @param variations for each key of the study that differs between scans, its value in each
 */
public record ExactOptions(int solves, int effectiveSize, Map<String, List<String>> variations) {
  private static final Setting<Boolean> EXACT =
      Setting.flag("exact", "Find the exact posterior, with the study's forward model")
          .orElse(false);
  private static final Setting<Integer> SOLVES =
      Setting.integer("solves", "The most solves for an exact answer; by default 20,000")
          .atLeast(1)
          .atMost(1_000_000)
          .optional();
  private static final Setting<Integer> EFFECTIVE_SIZE =
      Setting.integer("effective-size", "The effective sample size to reach; by default 400")
          .atLeast(100)
          .atMost(100_000)
          .optional();
  private static final Setting<String> VARY =
      Setting.text(
              "vary", "KEY=A,B: a number of the study that differs between one specimen's scans")
          .optional();

  /** The options that say when to stop. */
  public static final List<Setting<?>> LIMITS = List.of(SOLVES, EFFECTIVE_SIZE);

  /** The options that a file of habits may hold too. */
  static final List<Setting<?>> HABITS = List.of(EXACT, SOLVES, EFFECTIVE_SIZE);

  /** All of them. */
  public static final List<Setting<?>> SETTINGS = List.of(EXACT, SOLVES, EFFECTIVE_SIZE, VARY);

  // Only numbers, so that whoever may send a scan cannot change a command or a script.
  private static final String VARIATION =
      "((forward|noise)(\\.[\\w-]+)+|[A-Za-z][\\w-]*)=[-+.\\deE]+(,[-+.\\deE]+)*";

  /**
   * The options for a scan, if an exact answer is asked for.
   *
   * @param habits the options, with any file of habits that they name
   * @param given the options alone
   */
  public static Optional<ExactOptions> askedFor(Path scan, Settings habits, Settings given) {
    Settings all = FolderHabits.of(scan, habits);
    if (all.get(EXACT)) {
      return Optional.of(of(all));
    }
    for (Setting<?> option : List.of(SOLVES, EFFECTIVE_SIZE, VARY)) {
      if (given.find(option).isPresent()) {
        throw new InputException("--" + option.name() + " goes with --exact, which is missing");
      }
    }
    return Optional.empty();
  }

  /** The values in these settings, or else the defaults. */
  public static ExactOptions of(Settings settings) {
    Map<String, List<String>> variations = new LinkedHashMap<>();
    for (String variation :
        settings.find(VARY).map(text -> text.split(";")).orElse(new String[0])) {
      String compact = variation.replace(" ", "");
      if (compact.length() > 1000 || !compact.matches(VARIATION)) {
        throw new InputException(
            "--vary needs a key of forward or noise, or a known value's name, and one number for each scan, such as forward.top.displacement-y=-0.01,-0.02");
      }
      String[] sides = compact.split("=", 2);
      variations.put(sides[0], List.of(sides[1].split(",", -1)));
    }
    return new ExactOptions(
        settings.find(SOLVES).orElse(20_000),
        settings.find(EFFECTIVE_SIZE).orElse(400),
        variations);
  }

  /** The known values that differ between a specimen's scans, for one of them. */
  public Map<String, Double> knownFor(int scan) {
    Map<String, Double> known = new LinkedHashMap<>();
    variations.forEach(
        (name, values) -> {
          if (!name.contains(".")) {
            known.putAll(
                Section.ofFlags(
                        List.of(KnownValues.SETTING),
                        Map.of(KnownValues.SETTING.name(), name + "=" + values.get(scan)))
                    .get(KnownValues.SETTING));
          }
        });
    return known;
  }

  /** The overrides of the study for one of a specimen's scans. */
  public List<String> overridesFor(int scan, int scans) {
    List<String> overrides = new ArrayList<>();
    variations.forEach(
        (key, values) -> {
          if (values.size() != scans) {
            throw new InputException(
                "--vary gives %d values of %s, but the specimen has %d %s. Give one value for each scan, and --together if there are several"
                    .formatted(values.size(), key, scans, scans == 1 ? "scan" : "scans"));
          }
          if (key.contains(".")) {
            overrides.add(key + "=" + values.get(scan));
          }
        });
    return overrides;
  }
}
