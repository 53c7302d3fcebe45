package org.palpate.runtime.platform;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.palpate.api.InputException;
import org.palpate.study.Role;
import org.palpate.study.file.Spelling;

/** The kinds of service that a new plugin can start as. */
public enum PluginKind {
  FORWARD(Role.FORWARD, "Physics", "forward: {type: @TYPE@, pressure: 0.01}"),
  PRIOR(Role.PRIOR, "Prior", "prior: {type: @TYPE@, rows: 16, columns: 16, modulus: 2.0}"),
  NOISE(Role.NOISE, "Noise", "noise: {type: @TYPE@, relative: 0.02}"),
  ARCHITECTURE(
      Role.ARCHITECTURE,
      "Architecture",
      "train: {steps: 800, architecture: {type: @TYPE@, width: 128}}"),
  RECIPE(Role.RECIPE, "Recipe", "train: {steps: 800, recipe: {type: @TYPE@, sigma-min: 0.01}}");

  @SuppressWarnings("ImmutableEnumChecker") // A role is a name and a class.
  private final Role<?> role;

  private final String classEnding;
  private final String studyLine;

  PluginKind(Role<?> role, String classEnding, String studyLine) {
    this.role = role;
    this.classEnding = classEnding;
    this.studyLine = studyLine;
  }

  /** The kind that a user names, as {@code noise}, {@code noise-model} or {@code Noise}. */
  public static PluginKind named(String word) {
    String wanted = word.toLowerCase(Locale.ROOT).replaceFirst("[- ]model$", "");
    List<String> known = Stream.of(values()).map(PluginKind::word).toList();
    if (!known.contains(wanted)) {
      throw new InputException("--kind cannot be '" + word + "'; " + Spelling.advice(word, known));
    }
    return values()[known.indexOf(wanted)];
  }

  /** The service's role. */
  public Role<?> role() {
    return role;
  }

  /** How a user names it, and the folder of its templates. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Ends the class's name, to keep it apart from the JDK's and the contract's classes. */
  String classEnding() {
    return classEnding;
  }

  /** The template's study, with this service in place of the built-in one. */
  String study(String template) {
    String key = studyLine.substring(0, studyLine.indexOf(':'));
    return template.replaceFirst("(?m)^" + key + ":.*(\\n .*)*", studyLine);
  }

  /** True when its code works on DJL's tensors. */
  boolean usesTensors() {
    return this == ARCHITECTURE || this == RECIPE;
  }
}
