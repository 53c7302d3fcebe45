package org.palpate.api;

/**
 * A setting's value cannot work. Palpate adds the file and the line; see {@link Setting#invalid}.
 */
public final class SettingException extends InputException {
  private final String key;
  private final String problem;

  SettingException(String key, String problem) {
    super(key + " " + problem);
    this.key = key;
    this.problem = problem;
  }

  /** The setting's name. */
  public String key() {
    return key;
  }

  /** What is wrong with it, as the rest of a sentence that starts with its name. */
  public String problem() {
    return problem;
  }
}
