package org.palpate.formats.habits;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.palpate.api.NumericArray;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.formats.Placement;
import org.palpate.formats.array.ArrayView;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.bytes.BadFile;

/** The habits that move a scan's values about without changing them. */
public final class Arrangement {
  private static final Pattern RANGE = Pattern.compile("(-?\\d{1,9})?:(-?\\d{1,9})?");

  private final Settings habits;
  private final OptionalInt channelAxis;
  private final List<String> crop;

  /** Refuses a malformed setting at once. */
  public Arrangement(Settings habits) {
    this.habits = habits;
    channelAxis = habits.find(Habits.CHANNEL_AXIS).stream().mapToInt(Arrangement::axis).findFirst();
    crop =
        habits.find(Habits.CROP).stream()
            .flatMap(text -> Stream.of(text.replaceAll("[\\s\\[\\]]", "").split(",", -1)))
            .toList();
    if (!crop.isEmpty()
        && (crop.size() != 2 || !crop.stream().allMatch(RANGE.asMatchPredicate()))) {
      throw Habits.CROP.invalid("must be TOP:BOTTOM,LEFT:RIGHT, such as 4:60,0:56");
    }
  }

  /** Refuses a malformed setting. */
  public static void requireValid(Settings habits) {
    Arrangement unused = new Arrangement(habits);
  }

  /** Only the habits that choose among channels and frames. */
  public static Arrangement choosing(Settings habits) {
    return only(habits, Habits.CHANNEL_AXIS, Habits.PICK);
  }

  /** Only the habits that move rows and columns. */
  public static Arrangement planar(Settings habits) {
    return only(habits, Habits.TRANSPOSE, Habits.FLIP, Habits.CROP);
  }

  private static Arrangement only(Settings habits, Setting<?>... wanted) {
    Settings kept = Settings.empty();
    for (Setting<?> setting : wanted) {
      kept = copy(setting, habits, kept);
    }
    return new Arrangement(kept);
  }

  private static <T> Settings copy(Setting<T> setting, Settings from, Settings to) {
    return from.find(setting).map(value -> to.with(setting, value)).orElse(to);
  }

  public boolean transposes() {
    return habits.find(Habits.TRANSPOSE).orElse(false);
  }

  /** Where the points lie after transposing and flipping. */
  public Placement turn(Placement placement) {
    Placement turned = transposes() ? placement.swapped() : placement;
    return habits
        .find(Habits.FLIP)
        .map(
            way ->
                turned.with(
                    way == Habits.Flip.VERTICAL ? turned.across() : turned.across().reversed(),
                    way == Habits.Flip.HORIZONTAL ? turned.down() : turned.down().reversed()))
        .orElse(turned);
  }

  /** Where the points lie after a crop that {@link #apply} has accepted. */
  public Placement crop(Placement placement) {
    return crop.isEmpty()
        ? placement
        : placement.with(
            cropped(placement.across(), crop.get(1)), cropped(placement.down(), crop.get(0)));
  }

  private static Placement.Axis cropped(Placement.Axis axis, String range) {
    int colon = range.indexOf(':');
    return axis.cut(
        bound(range.substring(0, colon), 0, axis.count()),
        bound(range.substring(colon + 1), axis.count(), axis.count()));
  }

  private static int axis(String word) {
    return switch (word.strip()) {
      case "first" -> 0;
      case "last" -> -1;
      default -> {
        if (!word.strip().matches("-?\\d{1,2}")) {
          throw Habits.CHANNEL_AXIS.invalid("must be first, last or an axis counted from 0");
        }
        yield Integer.parseInt(word.strip());
      }
    };
  }

  /** The array after these habits; with none set, the array itself. */
  public NumericArray apply(NumericArray array, Consumer<String> notes) throws BadFile {
    if (!isPlanar() && channelAxis.isEmpty() && habits.find(Habits.PICK).isEmpty()) {
      return array;
    }
    return arranged(new ArrayView(array), notes).copy();
  }

  /** The shape that {@link #apply} gives, without its axes of length 1. */
  public int[] shapeAfter(int[] shape) throws BadFile {
    return Shapes.squeezed(arranged(new ArrayView(shape, new double[0]), later -> {}).shape());
  }

  /** True when the user transposes or flips. */
  public boolean turns() {
    return transposes() || habits.find(Habits.FLIP).isPresent();
  }

  private boolean isPlanar() {
    return turns() || !crop.isEmpty();
  }

  private ArrayView arranged(ArrayView view, Consumer<String> notes) throws BadFile {
    Optional<Integer> pick = habits.find(Habits.PICK);
    if (channelAxis.isPresent()) {
      moveChannels(view, channelAxis.getAsInt(), notes);
    }
    if (view.rank() > 2) {
      view.squeeze();
    }
    if (pick.isPresent()) {
      pick(view, pick.get(), notes);
    }
    if (isPlanar() && view.rank() < 2) {
      throw wrongShape(view, "it has no rows and columns to transpose, flip or crop");
    }
    if (transposes()) {
      view.move(view.rank() - 1, view.rank() - 2);
      notes.accept("swapped rows and columns");
    }
    habits.find(Habits.FLIP).ifPresent(way -> flip(view, way, notes));
    if (!crop.isEmpty()) {
      String before = NumericArray.describe(view.shape());
      cut(view, view.rank() - 2, crop.get(0));
      cut(view, view.rank() - 1, crop.get(1));
      notes.accept("cropped " + before + " to " + NumericArray.describe(view.shape()));
    }
    return view;
  }

  private static void moveChannels(ArrayView view, int stated, Consumer<String> notes)
      throws BadFile {
    // One inbox may get files with channels and files without.
    if (view.rank() <= 2) {
      return;
    }
    int axis = stated < 0 ? stated + view.rank() : stated;
    if (axis < 0 || axis >= view.rank()) {
      throw wrongShape(view, "--channel-axis " + stated + " is not one of its axes");
    }
    if (axis > 0) {
      view.move(axis, 0);
      notes.accept("moved the channels from axis " + axis + " to the front");
    }
  }

  private static void pick(ArrayView view, int index, Consumer<String> notes) throws BadFile {
    if (view.rank() < 2 || index < 0 || index >= view.shape()[0]) {
      throw wrongShape(view, "--pick " + index + " is not along its first axis, counted from 0");
    }
    notes.accept("kept entry %s of %s, counted from 0".formatted(index, view.shape()[0]));
    view.cut(0, index, index + 1);
    view.squeeze();
  }

  private static void flip(ArrayView view, Habits.Flip way, Consumer<String> notes) {
    if (way != Habits.Flip.HORIZONTAL) {
      view.mirror(view.rank() - 2);
      notes.accept("flipped top and bottom");
    }
    if (way != Habits.Flip.VERTICAL) {
      view.mirror(view.rank() - 1);
      notes.accept("flipped left and right");
    }
  }

  private static void cut(ArrayView view, int axis, String range) throws BadFile {
    int length = view.shape()[axis];
    int colon = range.indexOf(':');
    int from = bound(range.substring(0, colon), 0, length);
    int to = bound(range.substring(colon + 1), length, length);
    if (from < 0 || to > length || from >= to) {
      throw wrongShape(
          view,
          "--crop "
              + range
              + " is not within its "
              + length
              + (axis + 1 == view.rank() ? " columns" : " rows"));
    }
    view.cut(axis, from, to);
  }

  private static int bound(String text, int otherwise, int length) {
    return text.isEmpty()
        ? otherwise
        : Integer.parseInt(text) + (text.startsWith("-") ? length : 0);
  }

  private static BadFile wrongShape(ArrayView view, String problem) {
    return new BadFile("has the shape " + NumericArray.describe(view.shape()) + ", so " + problem);
  }
}
