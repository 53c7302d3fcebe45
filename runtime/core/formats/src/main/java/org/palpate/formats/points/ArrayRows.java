package org.palpate.formats.points;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.palpate.formats.array.StoredArray;

/** Points whose columns are arrays of a file. */
public final class ArrayRows implements PointRows {
  private record Column(StoredArray array, int component) {}

  private final int count;
  private final List<Column> columns = new ArrayList<>();

  public ArrayRows(int count) {
    this.count = count;
  }

  /** Adds a column: one of the components that an array holds for each point. */
  public void add(StoredArray array, int component) {
    columns.add(new Column(array, component));
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public double[][] numbers(List<Integer> wanted, BitSet skipped) throws IOException {
    double[][] values = new double[wanted.size()][count];
    for (int i = 0; i < values.length; i++) {
      Column column = columns.get(wanted.get(i));
      double[] all = column.array().read().values();
      Arrays.setAll(values[i], point -> all[point * (all.length / count) + column.component()]);
    }
    return values;
  }

  @Override
  public double[][] marks(List<Integer> wanted, IntToDoubleFunction falseAs) throws IOException {
    return numbers(wanted, new BitSet());
  }

  @Override
  public String places(int first, int second) {
    return "entries %s and %s, counted from 0".formatted(first, second);
  }
}
