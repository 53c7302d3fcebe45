package org.palpate.connectors.abaqus;

import java.util.List;
import java.util.Map;

/** A file of results. One that cannot be used raises a {@link SolveException}. */
sealed interface Results permits DatFile, FilFile {
  /** The frames, in the order written. */
  List<Frame> frames();

  /**
   * The file's number for each of these nodes, in a deck with instances. There Abaqus numbers all
   * nodes anew.
   *
   * @param nodes with their positions, by instance in the deck's order and then by number
   */
  Map<Label, Integer> numbers(Map<Label, Point> nodes);

  /** True when a node that a frame lacks has not moved. */
  boolean omitsZeros();
}
