package org.palpate.study.anysize;

import org.palpate.api.Field;

/** Common mistakes in reading two components. Made again, each undoes itself, up to the sign. */
enum Misreading {
  SWAPPED(
      "the two components are swapped, or the image is transposed without them; check the columns' names, or --transpose"),
  ONE_SIGN_REVERSED(
      "one component has the wrong sign, as when v is positive downward; check --y-axis, or give --sign 1,-1"),
  BOTH(
      "the two components are swapped, and one has the wrong sign; check the columns' names, and --y-axis");

  final String explanation;

  Misreading(String explanation) {
    this.explanation = explanation;
  }

  Field apply(Field scan) {
    int pixels = scan.spec().pixels();
    int offset = this == ONE_SIGN_REVERSED ? 0 : pixels;
    return Field.generate(
        scan.spec(),
        i -> (this != SWAPPED && i >= pixels ? -1 : 1) * scan.get((i + offset) % (2 * pixels)));
  }
}
