package org.palpate.sbitasks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.palpate.api.Augmentation;
import org.palpate.api.Field;

/**
 * SLCP's points may come in any order, and θ₃ and θ₄ with either sign. The signs assume a prior
 * that is symmetric about 0, as the task's is.
 */
final class SlcpSymmetries {
  private SlcpSymmetries() {}

  static Augmentation all() {
    List<Augmentation.Variant> variants = new ArrayList<>();
    for (List<Integer> order : orders(Task.POINTS)) {
      for (int signs = 0; signs < 4; signs++) {
        int[] factors = {1, 1, 1 - 2 * (signs % 2), 1 - 2 * (signs / 2), 1};
        variants.add(
            new Augmentation.Variant(
                theta -> Field.generate(theta.spec(), i -> factors[i] * theta.get(i)),
                data -> Field.generate(data.spec(), i -> data.get(2 * order.get(i / 2) + i % 2))));
      }
    }
    return new Augmentation(UnaryOperator.identity(), variants.subList(1, variants.size()));
  }

  /** Every order of so many things, the plain one first. */
  private static List<List<Integer>> orders(int count) {
    if (count == 0) {
      return List.of(List.of());
    }
    List<List<Integer>> orders = new ArrayList<>();
    for (List<Integer> shorter : orders(count - 1)) {
      for (int place = count - 1; place >= 0; place--) {
        List<Integer> order = new ArrayList<>(shorter);
        order.add(place, count - 1);
        orders.add(order);
      }
    }
    return orders;
  }
}
