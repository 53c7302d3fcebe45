package org.palpate.study.model;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.palpate.diagnostics.calibration.IntervalCorrection;
import org.palpate.study.file.Identity;
import org.palpate.study.store.Conversions;
import org.palpate.study.store.Format;
import org.palpate.study.store.StoredOrigin;

/** The keys of {@code model.json}; {@link ModelInfo} says what they mean. */
record StoredModel(
    String name,
    Map<String, String> identity,
    int pairs,
    List<StoredWeight> layout,
    List<StoredLoss> history,
    int chosenStep,
    List<String> caveats,
    Map<String, StoredStretch> stretches,
    Map<String, String> provenance,
    Map<String, StoredOrigin> plugins) {
  static final Format<ModelInfo> FORMAT =
      new Format<>("palpate-model", 2, ModelInfo.class)
          .storedAs(StoredModel.class, StoredModel::of, StoredModel::restore)
          .migrating(1, Conversions::flattenIdentity);

  record StoredStretch(double shift, double factor) {}

  private static StoredModel of(ModelInfo info) {
    return new StoredModel(
        info.name(),
        info.identity().values(),
        info.pairs(),
        Conversions.each(info.layout(), StoredWeight::of),
        Conversions.each(info.history(), StoredLoss::of),
        info.chosenStep(),
        info.caveats(),
        Conversions.values(info.corrections(), s -> new StoredStretch(s.shift(), s.factor())),
        info.provenance(),
        StoredOrigin.of(info.plugins()));
  }

  private ModelInfo restore() {
    if (history.isEmpty()) {
      throw new IllegalArgumentException("it has no loss curve");
    }
    return new ModelInfo(
        name,
        new Identity(identity),
        pairs,
        Conversions.each(layout, StoredWeight::restore),
        Conversions.each(history, StoredLoss::restore),
        chosenStep,
        caveats,
        Conversions.values(stretches, s -> new IntervalCorrection(s.shift, s.factor)),
        new TreeMap<>(provenance),
        StoredOrigin.restore(plugins));
  }
}
