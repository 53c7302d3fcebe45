package org.palpate.formats.scan;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.palpate.api.NumericArray;
import org.palpate.formats.Placement;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Arrangement;

/**
 * The displacement images of a file, before their units are settled.
 *
 * @param right the component towards higher columns, if the file has it
 * @param up the component towards lower rows, if the file has it
 * @param placement in the file's numbers; for a bare array, counted from its corner
 * @param bare true when the file has no coordinates, or only the size of its pixels
 * @param xUnit empty where the file names none, as is {@code yUnit}
 */
public record Displacements(
    @Nullable Component right,
    @Nullable Component up,
    Placement placement,
    boolean bare,
    String xUnit,
    String yUnit) {

  /** The fewest and the most points on a side that a model of any scan size takes. */
  public static final int SMALLEST = 16;

  public static final int LARGEST = 1024;

  /**
   * One component's image.
   *
   * @param unit empty where the file names none
   */
  public record Component(NumericArray image, String unit) {
    public Component times(double factor) {
      double[] values = Arrays.stream(image.values()).map(value -> 0 + factor * value).toArray();
      return new Component(new NumericArray(image.shape(), values), unit);
    }
  }

  /** The coordinates of a bare array: they count its points from the left, and along y. */
  static Placement counted(int rows, int columns, boolean yDown) {
    Placement.Axis y = new Placement.Axis("y", 0, 1, rows);
    return new Placement(
        new Placement.Axis("x", 0, 1, columns), yDown ? y : y.reversed(), "", false);
  }

  /**
   * The same after transposing, flipping and cropping. Where the file has coordinates, they say
   * what each component means, so the components turn with the image.
   */
  public Displacements arranged(Arrangement arrangement, Consumer<String> notes) throws BadFile {
    Component first = arranged(right, arrangement, up == null ? notes : repeated -> {});
    Component second = arranged(up, arrangement, notes);
    if (bare) {
      Placement whole =
          arrangement.transposes()
              ? counted(placement.x().count(), placement.y().count(), placement.y().step() > 0)
                  .scaled(Math.abs(placement.y().step()), placement.x().step(), "")
              : placement;
      return new Displacements(first, second, arrangement.crop(whole), true, xUnit, yUnit);
    }
    Placement moved = arrangement.crop(arrangement.turn(placement));
    boolean swapped = moved.transposed() != placement.transposed();
    double across = Math.signum(moved.across().step());
    double down = Math.signum(moved.down().step());
    double oldAcross = Math.signum(placement.across().step());
    double oldDown = Math.signum(placement.down().step());
    if (swapped || across != oldAcross || down != oldDown) {
      notes.accept("the coordinates and the components turned with the image");
    }
    return new Displacements(
        swapped ? times(second, -across * oldDown) : times(first, across * oldAcross),
        swapped ? times(first, -down * oldAcross) : times(second, down * oldDown),
        moved,
        false,
        xUnit,
        yUnit);
  }

  /** The refusal of a scan with too few or too many points. */
  public static BadFile wrongSize(int[] shape) {
    String advice = "track a larger window, or with a finer step";
    if (shape.length == 2 && shape[0] >= SMALLEST * SMALLEST && shape[1] < SMALLEST) {
      advice = "if it is a list of points, name its columns, as in --columns x,y,u,v";
    } else if (Arrays.stream(shape).anyMatch(length -> length > LARGEST)) {
      advice = "keep a part with --crop, or export every second point";
    }
    return new BadFile(
        "has %s points, but this model takes 16 to 1,024 on each side; %s"
            .formatted(NumericArray.describe(shape), advice));
  }

  private static @Nullable Component arranged(
      @Nullable Component component, Arrangement arrangement, Consumer<String> notes)
      throws BadFile {
    return component == null
        ? null
        : new Component(arrangement.apply(component.image(), notes), component.unit());
  }

  public static @Nullable Component times(@Nullable Component component, double factor) {
    return component == null || factor == 1 ? component : component.times(factor);
  }
}
