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
 * @param count how many views are in use
 */
record Views(Augmentation augmentation, FieldSpec scanSpec, int count) {
  /** The plain view of a dataset with these stored specs. Refuses variants that do not fit it. */
  static Views of(Study study, FieldSpec x, FieldSpec y) {
    if (!(study.source() instanceof Source.Simulated simulated)) {
      return new Views(Augmentation.NONE, y, 1);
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
    return new Views(augmentation, scan, 1);
  }

  Views withVariants() {
    return new Views(augmentation, scanSpec, 1 + augmentation.variants().size());
  }

  Field x(int view, Field stored) {
    return view == 0 ? stored : augmentation.variants().get(view - 1).field().apply(stored);
  }

  Field y(int view, Field stored) {
    return (view == 0 ? augmentation.scan() : augmentation.variants().get(view - 1).scan())
        .apply(stored);
  }
}
