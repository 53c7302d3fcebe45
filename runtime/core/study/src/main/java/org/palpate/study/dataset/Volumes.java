package org.palpate.study.dataset;

import java.util.List;
import java.util.stream.Stream;
import org.palpate.api.FieldSettings;
import org.palpate.api.FieldSpec;
import org.palpate.api.NumericArray;

/** Warns of arrays with three axes that may be volumes, which Palpate would take for channels. */
final class Volumes {
  private static final int FEWEST_SLICES = 4;

  private Volumes() {}

  static List<String> warnings(Manifest manifest) {
    return Stream.concat(warning("field", manifest.x()), warning("measurement", manifest.y()))
        .toList();
  }

  private static Stream<String> warning(String what, FieldSpec spec) {
    int channels = spec.channels().size();
    if (spec.grid() == null || channels < FEWEST_SLICES || !FieldSettings.isNumbered(spec)) {
      return Stream.empty();
    }
    return Stream.of(
        "The %s has the shape %s, and is taken as %d unrelated channels of a %d × %d image. Palpate has no volumes: neither the network nor the noise treats the first axis as a direction in space. %s If they are channels, name them under `channels` to confirm it."
            .formatted(
                what,
                NumericArray.describe(spec.shape()),
                channels,
                spec.rows(),
                spec.columns(),
                spec.columns() < FEWEST_SLICES
                    ? "If the last axis holds the channels, move it to the front."
                    : "For a volume, infer a slice or a few parameters."));
  }
}
