package org.palpate.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a field's numbers mean. An image has one or more channels on a grid; a plain vector has no
 * grid, and one channel for each entry.
 *
 * @param channels the channels' names
 * @param unit the values' unit; empty for none
 */
public record FieldSpec(List<String> channels, @Nullable Grid grid, String unit, Kind kind) {
  /** How values compare. They are always stored in their physical unit. */
  public enum Kind {
    /** By their difference. */
    LINEAR,
    /** By their ratio: they are positive, and the network sees their logarithm. */
    LOG,
    /** As angles in radians, wrapped to (−π, π]. */
    PHASE
  }

  /** Refuses a field without channels. */
  public FieldSpec {
    channels = List.copyOf(channels);
    if (channels.isEmpty()) {
      throw new IllegalArgumentException("a field needs at least one channel");
    }
  }

  /** A linear image. */
  public static FieldSpec image(Grid grid, String unit, String... channels) {
    return new FieldSpec(List.of(channels), grid, unit, Kind.LINEAR);
  }

  /** A linear vector with named entries. */
  public static FieldSpec vector(List<String> entries, String unit) {
    return new FieldSpec(entries, null, unit, Kind.LINEAR);
  }

  /** The same with other channels. */
  public FieldSpec withChannels(String... names) {
    return new FieldSpec(List.of(names), grid, unit, kind);
  }

  /** The same in another unit. */
  public FieldSpec withUnit(String other) {
    return new FieldSpec(channels, grid, other, kind);
  }

  /** The same of another kind. */
  public FieldSpec withKind(Kind other) {
    return new FieldSpec(channels, grid, unit, other);
  }

  /** The grid, for a service that cannot work on a plain vector. */
  public Grid requireGrid() {
    if (grid == null) {
      throw new InputException("this needs an image, but the field is a plain vector");
    }
    return grid;
  }

  /** The number of rows; 1 for a vector. */
  public int rows() {
    return grid == null ? 1 : grid.rows();
  }

  /** The number of columns; 1 for a vector. */
  public int columns() {
    return grid == null ? 1 : grid.columns();
  }

  /** The number of values in one channel. */
  public int pixels() {
    return grid == null ? 1 : grid.pixels();
  }

  /** The number of values in all. */
  public int size() {
    return Math.multiplyExact(channels.size(), pixels());
  }

  /** The shape in an array file: [channel,] row, column, or a vector's length. */
  public int[] shape() {
    if (grid == null) {
      return new int[] {channels.size()};
    }
    return channels.size() == 1
        ? new int[] {rows(), columns()}
        : new int[] {channels.size(), rows(), columns()};
  }
}
