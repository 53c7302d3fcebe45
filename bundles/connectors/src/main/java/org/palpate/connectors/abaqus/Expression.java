package org.palpate.connectors.abaqus;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Arithmetic on named numbers, with the operators and precedence of Python. */
final class Expression {
  /** The text is no expression, or holds a name without a value. */
  static final class Fault extends RuntimeException {
    private final boolean unknownName;

    private Fault(String message, boolean unknownName) {
      super(message);
      this.unknownName = unknownName;
    }

    boolean isUnknownName() {
      return unknownName;
    }
  }

  private static final int LONGEST = 500;
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
  private static final Pattern HYPHENATED = Pattern.compile(NAME + "(-[\\p{L}\\p{N}_]+)*");
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.of(
          "sqrt", Math::sqrt,
          "exp", Math::exp,
          "log", Math::log,
          "log10", Math::log10,
          "sin", Math::sin,
          "cos", Math::cos,
          "tan", Math::tan,
          "abs", Math::abs,
          "round", Math::rint,
          "float", value -> value);

  private final String text;
  private final Function<String, OptionalDouble> names;
  private int at;

  private Expression(String text, Function<String, OptionalDouble> names) {
    this.text = text;
    this.names = names;
  }

  static double evaluate(String text, Function<String, OptionalDouble> names) {
    if (text.length() > LONGEST) {
      throw new Fault("it is longer than " + LONGEST + " characters", false);
    }
    Expression expression = new Expression(text.strip(), names);
    double value = expression.sum();
    if (expression.at < expression.text.length()) {
      throw expression.unexpected();
    }
    return value;
  }

  private double sum() {
    double value = product();
    while (true) {
      if (take("+")) {
        value += product();
      } else if (take("-")) {
        value -= product();
      } else {
        return value;
      }
    }
  }

  private double product() {
    double value = signed();
    while (true) {
      if (take("*")) {
        value *= signed();
      } else if (take("/")) {
        value /= signed();
      } else {
        return value;
      }
    }
  }

  private double signed() {
    if (take("-")) {
      return -signed();
    }
    take("+");
    double base = atom();
    return take("**") || take("^") ? Math.pow(base, signed()) : base;
  }

  private double atom() {
    if (take("(")) {
      return bracketed();
    }
    String number = ahead(NUMBER);
    if (!number.isEmpty()) {
      at += number.length();
      return Fortran.parse(number);
    }
    String name = ahead(NAME);
    if (name.isEmpty()) {
      throw unexpected();
    }
    DoubleUnaryOperator function = FUNCTIONS.get(name.toLowerCase(Locale.ROOT));
    if (function != null && take(name + "(")) {
      return function.applyAsDouble(bracketed());
    }
    String longest = ahead(HYPHENATED);
    // A hyphen is part of a name where there is such a name, and a minus otherwise.
    for (int end = longest.length(); end > 0; end = longest.lastIndexOf('-', end - 1)) {
      OptionalDouble value = names.apply(longest.substring(0, end));
      if (value.isPresent() && !text.startsWith(".", at + end) && !text.startsWith("(", at + end)) {
        at += end;
        return value.getAsDouble();
      }
    }
    if (name.equalsIgnoreCase("pi")) {
      at += name.length();
      return Math.PI;
    }
    throw new Fault("'" + longest + "' has no value", true);
  }

  private double bracketed() {
    double value = sum();
    if (!take(")")) {
      throw unexpected();
    }
    return value;
  }

  private String ahead(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    return matcher.lookingAt() ? matcher.group() : "";
  }

  private boolean take(String symbol) {
    while (text.startsWith(" ", at)) {
      at++;
    }
    boolean found = text.startsWith(symbol, at);
    at += found ? symbol.length() : 0;
    return found;
  }

  private Fault unexpected() {
    return new Fault(
        at < text.length() ? "'" + text.substring(at) + "' is out of place" : "it ends too soon",
        false);
  }
}
