package org.palpate.study.dataset;

import org.palpate.api.Augmentation;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.study.file.Source;
import org.palpate.study.file.Study;

/**
 * The pairs that are cut from one stored specimen. View 0 is the plain pair.
 *
 * @param kinds how many different views are in use
 * @param repeats how often each of them comes
 */
record Views(Augmentation augmentation, FieldSpec scanSpec, int kinds, int repeats) {
  /** The plain view of a dataset with these stored specs. Refuses variants that do not fit it. */
  static Views of(Study study, FieldSpec x, FieldSpec y) {
    if (!(study.source() instanceof Source.Simulated simulated) || !simulated.cases().isEmpty()) {
      return new Views(Augmentation.NONE, y, 1, 1);
    }
    return simulated.forward().call((model, settings) -> of(model.augmentation(settings, x), x, y));
  }

  static Views of(Augmentation augmentation, FieldSpec x, FieldSpec y) {
    Field field = Field.generate(x, i -> 1);
    Field stored = Field.generate(y, i -> 1);
    FieldSpec scan = augmentation.scan().apply(stored).spec();
    for (Augmentation.Variant variant : augmentation.variants()) {
      if (!variant.field().apply(field).spec().equals(x)
          || !variant.scan().apply(stored).spec().equals(scan)) {
        throw new InputException(
            "its augmentation gives a pair with another grid, unit or channels than the plain one");
      }
    }
    return new Views(augmentation, scan, 1, 1);
  }

  Views withVariants() {
    return new Views(augmentation, scanSpec, 1 + augmentation.variants().size(), repeats);
  }

  Views repeated(int times) {
    return new Views(augmentation, scanSpec, kinds, times);
  }

  int count() {
    return kinds * repeats;
  }

  Field x(int view, Field stored) {
    int kind = view % kinds;
    return kind == 0 ? stored : augmentation.variants().get(kind - 1).field().apply(stored);
  }

  Field y(int view, Field stored) {
    int kind = view % kinds;
    return (kind == 0 ? augmentation.scan() : augmentation.variants().get(kind - 1).scan())
        .apply(stored);
  }
}
