package org.palpate.formats.habits;

import java.util.Locale;
import org.palpate.api.Setting;
import org.palpate.formats.array.Direction;

/** The settings that say how a scanner saves its files. */
public final class Habits {
  public enum Flip {
    VERTICAL,
    HORIZONTAL,
    BOTH
  }

  public enum Resample {
    LINEAR,
    NEAREST,
    AVERAGE
  }

  public enum Complex {
    CHANNELS,
    PHASE,
    MAGNITUDE,
    REAL,
    IMAGINARY
  }

  public enum Decimal {
    POINT,
    COMMA
  }

  public enum Empty {
    SKIP,
    HOLES
  }

  public static final Setting<String> VAR =
      Setting.text("var", "the array to read, in a file with several").optional();
  public static final Setting<String> UNIT =
      Setting.text("unit", "what a value of 1 stands for, such as um, or '0.02 mm' for a pixel")
          .optional();
  public static final Setting<String> SIGN =
      Setting.text("sign", "-1 reverses the values' sign; or one for each channel, such as 1,-1")
          .optional();
  public static final Setting<Flip> FLIP =
      Setting.choice("flip", "mirrors the image; the values keep their sign", Flip.class)
          .optional();
  public static final Setting<Boolean> TRANSPOSE =
      Setting.flag("transpose", "swaps rows and columns").optional();
  public static final Setting<String> CHANNEL_AXIS =
      Setting.text("channel-axis", "the file's axis of channels: first, last or a number from 0")
          .optional();
  public static final Setting<Integer> PICK =
      Setting.integer("pick", "keeps only this channel or frame, counted from 0")
          .atLeast(0)
          .optional();
  public static final Setting<String> CROP =
      Setting.text("crop", "the rows and columns to keep, as in NumPy: 4:60,0:56").optional();
  public static final Setting<Resample> RESAMPLE =
      Setting.choice("resample", "interpolates the image to the model's grid", Resample.class)
          .optional();
  public static final Setting<Complex> COMPLEX =
      Setting.choice("complex", "what complex values become", Complex.class).optional();
  public static final Setting<Decimal> DECIMAL =
      Setting.choice("decimal", "the decimal mark of a text file", Decimal.class).optional();
  public static final Setting<Integer> SKIP_ROWS =
      Setting.integer("skip-rows", "the lines above the numbers of a text file")
          .atLeast(0)
          .optional();
  public static final Setting<Integer> SKIP_COLUMNS =
      Setting.integer("skip-columns", "the index columns of a text matrix").atLeast(0).optional();
  public static final Setting<Empty> EMPTY_ROWS =
      Setting.choice("empty-rows", "what a text row of empty cells is", Empty.class).optional();
  public static final Setting<Empty> EMPTY_COLUMNS =
      Setting.choice("empty-columns", "what empty columns beside a text matrix are", Empty.class)
          .optional();
  public static final Setting<String> COLUMNS =
      Setting.text("columns", "the names of a point table's columns, such as id,x,y,u,v")
          .optional();
  public static final Setting<Direction> Y_AXIS =
      Setting.choice(
              "y-axis",
              "the way y, and the displacement along it, run in the file",
              Direction.class)
          .optional();
  public static final Setting<String> SPACING =
      Setting.text(
              "spacing",
              "the distance between points, such as 0.5mm; or between columns, then rows: '0.3,0.04 mm'")
          .optional();
  public static final Setting<String> ORIGIN =
      Setting.text(
              "origin",
              "the file's x and y at the model's corner where both are smallest, such as 0,0; places a scan of another size than the model")
          .optional();
  public static final Setting<Double> MIN_QUALITY =
      Setting.number(
              "min-quality",
              "a table's points with a lower correlation are missing; 0.7 for a model of any scan size")
          .atLeast(0)
          .optional();

  private Habits() {}

  /** An option as the user writes it. */
  public static String word(Enum<?> option) {
    return option.name().toLowerCase(Locale.ROOT);
  }
}
