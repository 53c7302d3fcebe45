package org.palpate.study.encoding;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.recipe.Bounds;
import org.palpate.study.dataset.Dataset;

/** Maps each channel of x to [−1, 1] and back. Each entry of a vector is a channel. */
public record FieldScale(FieldSpec spec, List<Channel> channels) {
  /**
   * How one channel is mapped. Its numbers are on the scale that the transform gives.
   *
   * @param low with {@code high}, the range in the dataset, which becomes [−1, 1]
   * @param floor with {@code ceiling}, the range that samples are kept in
   */
  public record Channel(
      Transform transform,
      double low,
      double high,
      Limit floor,
      Limit ceiling,
      AllowedValues allowed) {
    private float scaled(double distance) {
      return high > low ? (float) (2 * distance / (high - low)) : 0;
    }

    private double decode(float encoded) {
      double value = low + (encoded + 1) / 2.0 * (high - low);
      double below = floor.mirrors ? Math.max(0, floor.at - value) : 0;
      double above = ceiling.mirrors ? Math.max(0, value - ceiling.at) : 0;
      double kept = Math.max(floor.at, Math.min(ceiling.at, value + 2 * (below - above)));
      return allowed.nearest(transform.invert(kept));
    }
  }

  /**
   * One end of the range that samples are kept in.
   *
   * @param mirrors whether a value beyond it is mirrored back, so that samples do not pile up on
   *     it. If not, the value is moved onto it, which is right where many draws lie exactly there.
   */
  public record Limit(double at, boolean mirrors) {}

  /** Refuses channels that do not fit the spec. */
  public FieldScale {
    if (channels.size() != spec.channels().size()) {
      throw new IllegalArgumentException("its scales do not fit its fields");
    }
  }

  /** The scale of these pairs' x, with no transform but the one that its kind states. */
  public static FieldScale fit(Dataset pairs) {
    return fit(pairs, Map.of(), false);
  }

  /**
   * The scale of these pairs' x.
   *
   * @param declared the distributions that the prior states for entries of a vector, by name
   * @param choose whether each channel's transform is chosen from its values
   */
  public static FieldScale fit(Dataset pairs, Map<String, Distribution> declared, boolean choose) {
    return FieldScaleFitter.fit(pairs.fieldSpec(), pairs.count(), pairs::x, declared, choose);
  }

  /** The scale of one number, as a vector of one entry, from its value in each pair. */
  public static FieldScale fit(
      String name, double[] values, @Nullable Distribution declared, boolean choose) {
    FieldSpec spec = FieldSpec.vector(List.of(name), "");
    return FieldScaleFitter.fit(
        spec,
        values.length,
        pair -> Field.of(spec, values[pair]),
        declared == null ? Map.of() : Map.of(name, declared),
        choose);
  }

  /** The network's shape for x. */
  public TensorShape shape() {
    return new TensorShape(channels.size(), spec.rows(), spec.columns());
  }

  /** The range that samples are kept in, as the network sees it. */
  public Bounds bounds() {
    return new Bounds(
        channels.stream().map(c -> -1 - c.scaled(c.low - c.floor.at)).toList(),
        channels.stream().map(c -> 1 + c.scaled(c.ceiling.at - c.high)).toList());
  }

  /** A field as the network sees it. A constant channel is zero. */
  public float[] encode(Field field) {
    float[] values = new float[field.size()];
    int pixels = spec.pixels();
    for (int c = 0; c < channels.size(); c++) {
      Channel range = channels.get(c);
      double middle = (range.low + range.high) / 2;
      double gain = range.high > range.low ? 2 / (range.high - range.low) : 0;
      for (int i = c * pixels; i < (c + 1) * pixels; i++) {
        values[i] = (float) ((range.transform.apply(field.get(i)) - middle) * gain);
      }
    }
    return values;
  }

  /** A sample in physical units. */
  public Field decode(float[] values) {
    int pixels = spec.pixels();
    return Field.generate(spec, i -> channels.get(i / pixels).decode(values[i]));
  }
}
