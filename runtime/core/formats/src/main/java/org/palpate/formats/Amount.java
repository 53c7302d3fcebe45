package org.palpate.formats;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Units;

/**
 * A positive number with its unit, as a user types it: {@code 25kPa} or {@code 0.5 mm}.
 *
 * @param unit empty for none
 */
public record Amount(double value, String unit) {
  private static final Pattern THOUSANDS = Pattern.compile("\\s*[1-9]\\d{0,2},\\d{3}(?!\\d)");

  /** Empty for text that is no positive amount. A unit alone stands for one of it. */
  public static Optional<Amount> parse(String text) {
    return THOUSANDS.matcher(text).lookingAt() ? Optional.empty() : Units.amount(text);
  }

  /**
   * A setting's value, if it is given.
   *
   * @param example an amount of the right kind, which the refusal of any other shows
   */
  public static Optional<Amount> of(Settings settings, Setting<String> setting, Amount example) {
    return settings
        .find(setting)
        .map(
            text ->
                parse(text)
                    .filter(amount -> Units.hasNumber(text))
                    .filter(amount -> amount.in(example.unit).isPresent())
                    .orElseThrow(
                        () ->
                            setting.invalid(
                                "must be a positive number and its unit, such as '%s', not %s"
                                    .formatted(example.describe(), BadFile.quote(text)))));
  }

  /** The value in another unit; empty when the two units do not measure the same thing. */
  public OptionalDouble in(String other) {
    return Units.convert(this, other);
  }

  /** The amount for a message. */
  public String describe() {
    return (Units.plain(value) + " " + unit).strip();
  }
}
