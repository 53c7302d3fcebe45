package org.palpate.study.file;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Takes the absolute paths out of text that is passed on. They are found by their spelling, since
 * the text may come from another operating system.
 */
public final class AbsolutePaths {
  private static final String ROOT = "(?:[A-Za-z]:[/\\\\]|\\\\\\\\|/)";
  private static final String NAME = "[^\\s/\\\\\"'`,:;()\\[\\]{}<>|]++";
  // A name may hold spaces; a command line has an option or another path after one.
  private static final Pattern WHOLE = Pattern.compile(ROOT + "(?!.*\\s[-/{]).*");

  // Two names at least, so that a unit such as "1 /s" is left alone; a URL's path is too.
  private static final Pattern WITHIN_TEXT =
      Pattern.compile(
          "(?<![^\\s\"'`=,;(\\[{<>])"
              + ROOT
              + "(?:"
              + NAME
              + "[/\\\\]++(?="
              + NAME
              + "))++("
              + NAME
              + ")");

  private AbsolutePaths() {}

  /** The text with only the last name of each absolute path. */
  public static String shortened(String text) {
    return WITHIN_TEXT.matcher(text).replaceAll("$1");
  }

  /**
   * A setting's value as seen from a study's folder. A path that shares no more than the root with
   * that folder keeps only its last name.
   */
  static String seenFrom(String folder, String value) {
    if (!WHOLE.matcher(value).matches()) {
      return shortened(value);
    }
    List<String> from = names(folder);
    List<String> to = names(value);
    int shared = 0;
    while (shared < Math.min(from.size(), to.size()) && from.get(shared).equals(to.get(shared))) {
      shared++;
    }
    // The first name is the root, or the drive.
    if (!WHOLE.matcher(folder).matches() || shared < Math.min(2, from.size())) {
      return shortened(to.get(to.size() - 1));
    }
    String relative =
        "../".repeat(from.size() - shared) + String.join("/", to.subList(shared, to.size()));
    return relative.isEmpty() ? "." : shortened(relative);
  }

  private static List<String> names(String path) {
    return path.matches("[/\\\\]+") ? List.of("") : List.of(path.split("[/\\\\]+"));
  }
}
