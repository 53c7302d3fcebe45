package org.palpate.formats.points;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The cells of a table with a row for each point, whichever format holds them. */
public interface PointRows {
  int count();

  /** The numbers of these columns. Those of the skipped points may be anything. */
  double[][] numbers(List<Integer> columns, BitSet skipped) throws IOException;

  /**
   * The same for columns that may hold words: true is 1, and any other word but false is NaN.
   *
   * @param falseAs what false is in each column
   */
  double[][] marks(List<Integer> columns, IntToDoubleFunction falseAs) throws IOException;

  /** Where two points stand in the file, such as "lines 2 and 7". */
  String places(int first, int second) throws IOException;
}
