package org.palpate.api;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * How one solved specimen gives several training pairs. A dataset stores each field with its {@link
 * ForwardModel.Solver#solveWithMargin wider measurement}, and every pair is cut from those two.
 * Several threads call these functions at once.
 *
 * @param scan from the stored measurement to the one that {@link ForwardModel.Solver#solve} gives
 * @param variants the further pairs
 */
public record Augmentation(UnaryOperator<Field> scan, List<Variant> variants) {
  /** Each specimen gives one pair, as it is stored. */
  public static final Augmentation NONE = new Augmentation(UnaryOperator.identity(), List.of());

  /**
   * One further pair, such as the mirror image. It has the specs of the plain pair.
   *
   * @param field from the stored field to this pair's
   * @param scan from the stored measurement to this pair's
   */
  public record Variant(UnaryOperator<Field> field, UnaryOperator<Field> scan) {}

  /** Copies the list. */
  public Augmentation {
    variants = List.copyOf(variants);
  }
}
