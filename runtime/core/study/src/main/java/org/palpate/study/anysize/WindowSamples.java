package org.palpate.study.anysize;

import java.util.List;
import java.util.stream.Stream;
import org.palpate.api.Field;
import org.palpate.api.Grid;

/**
 * What a model for any scan size says of one scan, on its working grid.
 *
 * @param grid nodes over the same rectangle as the scan, with row 0 on top
 * @param logRatios samples of ln(modulus / background), finite at every point of the grid
 * @param measured for each point of the grid, whether the scan says anything there
 * @param strain lightly smoothed, without rigid motion, and NaN where nothing was measured. Its
 *     channels are xx, yy and xy (the tensor's, with x right and y up), or yy alone. Its size is
 *     true only if the displacement was in the grid's unit
 * @param warnings reasons not to trust the answer
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares or prints samples.
public record WindowSamples(
    Grid grid,
    List<float[]> logRatios,
    boolean[] measured,
    Field strain,
    List<String> warnings,
    List<String> notes) {

  /** Refuses parts that do not fit the grid. */
  public WindowSamples {
    logRatios = List.copyOf(logRatios);
    warnings = List.copyOf(warnings);
    notes = List.copyOf(notes);
    int points = grid.pixels();
    if (logRatios.isEmpty()
        || logRatios.stream().anyMatch(sample -> sample.length != points)
        || measured.length != points
        || strain.spec().pixels() != points) {
      throw new IllegalArgumentException("the samples, the mask and the strain must fit the grid");
    }
  }

  /** The same with further notes. */
  public WindowSamples noting(List<String> more) {
    return new WindowSamples(
        grid,
        logRatios,
        measured,
        strain,
        warnings,
        Stream.concat(notes.stream(), more.stream()).toList());
  }
}
