package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.palpate.api.ArrayStack;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.formats.Formats;
import org.palpate.study.posterior.Summary;

/** The files of one result, whose field is the modulus over the background's. */
record Answer(Path folder) {
  Summary summary() throws IOException {
    return Summary.FORMAT.read(folder.resolve(Summary.FILE)).orElseThrow();
  }

  boolean warned() throws IOException {
    return !summary().warnings().isEmpty();
  }

  NumericArray mean() {
    return Accuracy.read(folder, "mean.npy");
  }

  NumericArray std() {
    return Accuracy.read(folder, "std.npy");
  }

  /** The log of each sample, which must lie on the scan's own points. */
  double[][] logSamples(int[] shape) {
    try (ArrayStack samples = new Formats().open(folder.resolve("samples.npy"), null)) {
      if (!Arrays.equals(samples.shape(), shape)) {
        throw new InputException(
            "%s: the samples have %s points, but the scan has %s"
                .formatted(
                    folder, NumericArray.describe(samples.shape()), NumericArray.describe(shape)));
      }
      return IntStream.range(0, samples.count())
          .mapToObj(i -> Scores.log(samples.get(i).values()))
          .toArray(double[][]::new);
    }
  }
}
