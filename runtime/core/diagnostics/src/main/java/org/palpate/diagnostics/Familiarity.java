package org.palpate.diagnostics;

import org.palpate.api.FieldSpec;

/**
 * All that a screen has learned of the training scans.
 *
 * @param shiftLimit the evidence beyond which an otherwise familiar scan has a {@link Shift}
 */
record Familiarity(FieldSpec spec, Features features, Bank bank, Norms norms, double shiftLimit) {
  private static final String SHIFT_LIMIT = "shift";
  private static final int VERSION = 1;

  static Familiarity restore(FieldSpec spec, Stored stored) {
    double version = stored.get("version", 1)[0];
    if (version != VERSION) {
      throw Stored.invalid("version", "is " + version + ", but this Palpate reads " + VERSION);
    }
    Features features = Features.restore(spec, stored);
    Bank bank = Bank.restore(stored, features.count());
    Norms norms = Norms.restore(stored);
    return new Familiarity(
        spec,
        features,
        bank,
        norms,
        stored.arrays().containsKey(SHIFT_LIMIT)
            ? stored.positive(SHIFT_LIMIT, 1)[0]
            : Shift.limit(bank, norms));
  }

  Stored store() {
    Stored stored = new Stored();
    stored.put("version", VERSION);
    features.store(stored);
    bank.store(stored);
    norms.store(stored);
    stored.put(SHIFT_LIMIT, shiftLimit);
    return stored;
  }

  /** How far a scan is from the training, noise aside: above 1, it is unfamiliar. */
  double strangeness(double[] scan, Traits traits) {
    if (!admitsSize(traits.size())) {
      return Double.POSITIVE_INFINITY;
    }
    Tiles tiles = features.of(scan);
    return tiles.present() == 0
        ? Double.POSITIVE_INFINITY
        : norms.strangeness(bank.misfit(tiles, Norms.allowance(traits.roughness(), norms.level())));
  }

  /** A phase has no size: whole turns may be added to it. */
  boolean admitsSize(double size) {
    return spec.kind() == FieldSpec.Kind.PHASE || norms.size().admits(size);
  }
}
