package org.palpate.server;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.routes.SampleOptions;
import org.palpate.study.file.Section;
import org.palpate.study.file.Spelling;
import org.palpate.study.posterior.FolderHabits;

/**
 * The flags of {@code palpate sample} that come with an uploaded scan, by their names without
 * dashes.
 *
 * @param files the flags that take a file, each with the file that was uploaded for it
 */
record ScanOptions(Map<String, String> flags, Map<String, Path> files) {
  static final ScanOptions NONE = new ScanOptions(Map.of(), Map.of());

  private static final String STUDY = "study";
  // They travel in a property of the job's message.
  private static final int MAX_CHARACTERS = 2000;

  /** The flags that an upload may give. */
  static List<Setting<?>> declared() {
    return SampleOptions.sampling().stream().filter(flag -> !flag.name().equals(STUDY)).toList();
  }

  /** Refuses unknown flags and wrong values. */
  void check() {
    settings();
  }

  /** How to read the scan: the inbox's habits, if there are any, overlaid by these flags. */
  Settings habits(@Nullable Path habitsFile) {
    Settings own = SampleOptions.habits(settings());
    return habitsFile == null
        ? own
        : Section.ofFile(FolderHabits.SETTINGS, habitsFile).overlaidBy(own);
  }

  private Settings settings() {
    flags.keySet().forEach(name -> requireKnown(name, false));
    files.keySet().forEach(name -> requireKnown(name, true));
    if (flags.toString().length() > MAX_CHARACTERS) {
      throw new InputException("the options may hold up to 2,000 characters together");
    }
    Map<String, String> all = new TreeMap<>(flags);
    files.forEach((name, file) -> all.put(name, file.toString()));
    return Section.ofFlags(declared(), all);
  }

  private static void requireKnown(String name, boolean isFile) {
    Setting<?> flag =
        declared().stream().filter(known -> known.name().equals(name)).findFirst().orElse(null);
    if (name.equals(STUDY)) {
      throw new InputException("the option 'study' cannot be uploaded, since a study runs code");
    } else if (flag == null) {
      List<String> known = declared().stream().map(Setting::name).toList();
      throw new InputException("unknown option '" + name + "'; " + Spelling.advice(name, known));
    } else if (isFile != flag.type() instanceof ValueType.File) {
      throw new InputException(
          "the option '%s' takes %s"
              .formatted(
                  name, isFile ? "a value, not a file" : "an uploaded file, not a file's name"));
    }
  }
}
