package org.palpate.study.file;

import org.palpate.api.ForwardModel;
import org.palpate.api.Prior;

/** Where a study's pairs (x, y) come from. */
public sealed interface Source {
  /** What the pairs depend on. */
  Identity identity();

  /** A prior and a forward model. */
  record Simulated(Chosen<Prior> prior, Chosen<ForwardModel> forward) implements Source {
    @Override
    public Identity identity() {
      return prior.identity().and(forward.identity());
    }
  }

  /** Files that the lab already has. */
  record Existing(Section data) implements Source {
    @Override
    public Identity identity() {
      return data.identity();
    }
  }
}
