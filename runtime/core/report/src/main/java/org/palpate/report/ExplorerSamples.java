package org.palpate.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;

/**
 * Collects the samples that a report's explorer holds, as they are drawn.
 *
 * <p>A report must stay small, so it holds a limited number of values, at one byte each. Past that
 * limit it keeps evenly spaced samples. If that would leave too few for an interval, it also keeps
 * only every second or third row and column.
 */
public final class ExplorerSamples {
  /** As many values as 128 samples of 128 × 128 points have. */
  private static final int MOST_VALUES = 1 << 21;

  private static final int FEWEST_SAMPLES = 64;
  private static final int MOST_SAMPLES = 2000;

  private final FieldSpec spec;
  private final int count;
  private final int stride;

  /** The places in a field of the values that are kept. */
  private final int[] places;

  /** The numbers of the samples that are kept, counted from 0. */
  private final int[] numbers;

  /** Each place's samples lie together, since the explorer reads them so. */
  private final float[] values;

  private int seen;
  private int kept;
  private boolean logarithmic;

  /** For a report of one result, which has {@code count} samples of this kind. */
  public ExplorerSamples(FieldSpec spec, int count) {
    this(spec, count, 1);
  }

  /** For a report whose limit is shared between several results. */
  public ExplorerSamples(FieldSpec spec, int count, int results) {
    this.spec = spec;
    this.count = count;
    logarithmic = spec.kind() == FieldSpec.Kind.LOG;
    int room = MOST_VALUES / results;
    stride = canBeShown() ? strideFor(room / Math.min(count, FEWEST_SAMPLES)) : 1;
    places = canBeShown() ? places() : new int[0];
    int fitting = Math.max(FEWEST_SAMPLES, room / Math.max(1, places.length));
    int held = Math.min(count, Math.min(MOST_SAMPLES, fitting));
    numbers = IntStream.range(0, held).map(i -> (int) ((long) i * count / held)).toArray();
    values = new float[places.length * held];
  }

  /** Takes the next sample. */
  public void add(Field sample) {
    if (kept < numbers.length && numbers[kept] == seen) {
      for (int i = 0; i < places.length; i++) {
        float value = (float) sample.get(places[i]);
        values[i * numbers.length + kept] = value;
        logarithmic &= value > 0;
      }
      kept++;
    }
    seen++;
  }

  /** False for a vector or a single row, which has no map, and for angles, which have no order. */
  boolean canBeShown() {
    Grid grid = spec.grid();
    return grid != null
        && Math.min(grid.rows(), grid.columns()) > 1
        && spec.kind() != FieldSpec.Kind.PHASE;
  }

  private int strideFor(int mostPlaces) {
    Grid grid = spec.requireGrid();
    int every = 1;
    while (every < Math.max(grid.rows(), grid.columns())
        && (long) spec.channels().size()
                * thinned(grid.rows(), every)
                * thinned(grid.columns(), every)
            > mostPlaces) {
      every++;
    }
    return every;
  }

  private static int thinned(int length, int every) {
    return (length + every - 1) / every;
  }

  private int[] places() {
    Grid grid = spec.requireGrid();
    return IntStream.range(0, spec.size())
        .filter(i -> i % grid.columns() % stride == 0)
        .filter(i -> i % grid.pixels() / grid.columns() % stride == 0)
        .toArray();
  }

  /** Writes the coordinates of the columns or the rows that are kept. */
  void writeAxis(JsonGenerator json, String key, MapAxis axis, int length) throws IOException {
    json.writeObjectFieldStart(key);
    json.writeStringField("label", axis.label());
    json.writeNumberField("first", axis.first());
    json.writeNumberField("step", stride * (axis.last() - axis.first()) / (length - 1));
    json.writeNumberField("count", thinned(length, stride));
    json.writeEndObject();
  }

  /** Writes a map's values at the places that are kept. */
  void writeMap(JsonGenerator json, String key, IntToDoubleFunction map) throws IOException {
    writeFloats(json, key, i -> map.applyAsDouble(places[i]));
  }

  /**
   * Writes the samples. Each value becomes one of 256 levels between the least and the greatest
   * sample at its own place, so its error is at most 0.2 % of the spread there.
   */
  void writeSamples(JsonGenerator json) throws IOException {
    if (kept < numbers.length) {
      throw new IllegalStateException("only " + seen + " of " + count + " samples were added");
    }
    float[] least = new float[places.length];
    float[] step = new float[places.length];
    byte[] levels = new byte[values.length];
    double[] scaled = new double[kept];
    for (int place = 0; place < places.length; place++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < kept; i++) {
        float value = values[place * kept + i];
        scaled[i] = logarithmic ? Math.log(value) : value;
        low = scaled[i] < low ? scaled[i] : low;
        high = scaled[i] > high ? scaled[i] : high;
      }
      least[place] = (float) low;
      step[place] = (float) ((high - low) / 255);
      double perUnit = high > low ? 255 / (high - low) : 0;
      for (int i = 0; i < kept; i++) {
        levels[place * kept + i] = (byte) (int) ((scaled[i] - low) * perUnit + 0.5);
      }
    }
    json.writeNumberField("count", count);
    json.writeNumberField("stride", stride);
    json.writeBooleanField("logarithmic", logarithmic);
    json.writeFieldName("numbers");
    json.writeArray(numbers, 0, numbers.length);
    writeFloats(json, "least", i -> least[i]);
    writeFloats(json, "step", i -> step[i]);
    json.writeBinaryField("levels", levels);
  }

  private void writeFloats(JsonGenerator json, String key, IntToDoubleFunction value)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(4 * places.length).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < places.length; i++) {
      bytes.putFloat((float) value.applyAsDouble(i));
    }
    json.writeBinaryField(key, bytes.array());
  }
}
