package org.palpate.spheroid;

import java.util.ArrayList;
import java.util.List;
import org.palpate.api.Augmentation;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/**
 * The other windows through which a solved block can be seen: moved four ways, and from behind.
 *
 * @param rowShift with {@code columnShift}, the move in pixels, and so the stored scan's margin
 */
record Windows(Block block, int rowShift, int columnShift, boolean mirror) {
  static final Setting<Double> SHIFT =
      Setting.number("shift", "Also train on the window moved this far left, right, up and down")
          .unit("length-unit")
          .atLeast(0)
          .orElse(0.0);
  static final Setting<Boolean> MIRROR =
      Setting.flag("mirror", "Also train on the window with left and right exchanged")
          .orElse(false);

  static Windows of(Settings settings, Block block) {
    boolean mirror = settings.get(MIRROR);
    if (mirror && !block.across().isCentred()) {
      throw MIRROR.invalid("needs a window midway between the block's sides");
    }
    if (mirror
        && settings.get(Readout.MEASURE) == Readout.Measure.BOTH
        && settings.get(Plates.CONTACT) == Plates.Contact.SLIDING) {
      throw MIRROR.invalid(
          "does not hold for the horizontal displacement of a block that is pinned at one corner");
    }
    double shift = settings.get(SHIFT);
    return new Windows(block, pixels(shift, block.down()), pixels(shift, block.across()), mirror);
  }

  Augmentation augmentation() {
    List<Augmentation.Variant> variants = new ArrayList<>();
    if (rowShift > 0) {
      variants.add(variant(0, -columnShift, false));
      variants.add(variant(0, columnShift, false));
      variants.add(variant(-rowShift, 0, false));
      variants.add(variant(rowShift, 0, false));
    }
    if (mirror) {
      variants.add(variant(0, 0, true));
    }
    return new Augmentation(stored -> scan(stored, 0, 0, false), variants);
  }

  private Augmentation.Variant variant(int down, int right, boolean mirrored) {
    return new Augmentation.Variant(
        stored -> field(stored, down, right, mirrored),
        stored -> scan(stored, down, right, mirrored));
  }

  /** What comes into view is the surround, exactly as the solver had it. */
  private Field field(Field stored, int down, int right, boolean mirrored) {
    double surround = block.surround(stored);
    int columns = block.window().columns();
    return Field.generate(
        stored.spec(),
        i -> block.modulus(stored, surround, down + i / columns, right + column(i, mirrored)));
  }

  private Field scan(Field stored, int down, int right, boolean mirrored) {
    FieldSpec wide = stored.spec();
    FieldSpec spec = new FieldSpec(wide.channels(), block.window(), wide.unit(), wide.kind());
    int columns = spec.columns();
    double[] values = new double[spec.size()];
    for (int line = 0; line < values.length / columns; line++) {
      int channel = line / spec.rows();
      int row = rowShift + down + line % spec.rows();
      // Of two channels the first is horizontal, and points the other way in a mirror.
      double sign = mirrored && channel + 1 < spec.channels().size() ? -1 : 1;
      for (int i = 0; i < columns; i++) {
        int column = columnShift + right + (mirrored ? columns - 1 - i : i);
        values[line * columns + i] = sign * stored.get(channel, row, column);
      }
    }
    return Field.of(spec, values);
  }

  private int column(int pixel, boolean mirrored) {
    int columns = block.window().columns();
    return mirrored ? columns - 1 - pixel % columns : pixel % columns;
  }

  /** The nearest whole number of pixels, so that nothing is interpolated. */
  private static int pixels(double shift, Span span) {
    long pixels = shift == 0 ? 0 : Math.max(1, Math.round(shift / span.spacing()));
    if (pixels > Math.min(span.room(), span.pixels())) {
      throw SHIFT.invalid(
          "moves the window out of the block or off the field: it can be at most "
              + Math.min(span.room(), span.pixels()) * span.spacing());
    }
    return (int) pixels;
  }
}
