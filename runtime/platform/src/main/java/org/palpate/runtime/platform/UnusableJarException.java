package org.palpate.runtime.platform;

/** Why a jar is not in use. The message is a clause that follows the jar's name. */
final class UnusableJarException extends Exception {
  private final boolean waitsForAnother;

  private UnusableJarException(String message, boolean waitsForAnother) {
    // No trace and no cause: either would hold on to the plugin's classes.
    super(message, null, false, false);
    this.waitsForAnother = waitsForAnother;
  }

  /** The file is no whole jar. */
  static UnusableJarException unreadable(String why) {
    return new UnusableJarException("cannot be read: " + why, false);
  }

  /** Only a change to the jar helps. */
  static UnusableJarException faulty(String why) {
    return new UnusableJarException("cannot be used: " + why, false);
  }

  /** Another jar may bring what is missing. */
  static UnusableJarException lacking(String why) {
    return new UnusableJarException("cannot be used: " + why, true);
  }

  boolean waitsForAnother() {
    return waitsForAnother;
  }

  String clause() {
    return String.valueOf(getMessage());
  }
}
