package org.palpate.diffusion;

import org.palpate.api.Extension;
import org.palpate.api.Settings;

/** A family of networks. */
public interface ScoreArchitecture extends Extension {
  /**
   * A network that is not yet initialized. The same settings and shapes must always give the same
   * parameters in the same order: stored models depend on it.
   */
  ScoreNetwork build(Settings settings, NetworkShapes shapes);
}
