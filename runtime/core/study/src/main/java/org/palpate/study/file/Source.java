package org.palpate.study.file;

import java.util.Comparator;
import java.util.List;
import org.palpate.api.ForwardModel;
import org.palpate.api.Prior;

/** Where a study's pairs (x, y) come from. */
public sealed interface Source {
  /** What the pairs depend on. */
  Identity identity();

  /**
   * A prior and a forward model.
   *
   * @param drawn the numbers that are drawn with each specimen for the forward model, by their keys
   */
  record Simulated(
      Chosen<Prior> prior, Chosen<ForwardModel> forward, LoadCases cases, List<StudyNumber> drawn)
      implements Source {

    /** The same with those of a study's numbers that the solves depend on. */
    Simulated drawing(List<StudyNumber> numbers) {
      return new Simulated(
          prior,
          forward,
          cases,
          numbers.stream()
              .filter(
                  n ->
                      n.owner() == StudyNumber.Owner.STUDY
                          || (n.owner() == StudyNumber.Owner.FORWARD && n.varies()))
              .sorted(Comparator.comparing(StudyNumber::key))
              .toList());
    }

    @Override
    public Identity identity() {
      Identity identity = prior.identity().and(forward.identity()).and(cases.identity(forward));
      for (StudyNumber number : drawn) {
        identity =
            identity.with("forward's draw of " + number.key(), Section.stable(number.notation()));
      }
      return identity;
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
