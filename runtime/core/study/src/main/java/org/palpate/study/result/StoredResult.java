package org.palpate.study.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.palpate.api.ArrayStack;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.formats.Formats;
import org.palpate.report.ExplorerSamples;
import org.palpate.report.ExplorerView;
import org.palpate.report.PosteriorPictures;
import org.palpate.report.PosteriorView;
import org.palpate.report.QuantityEstimate;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;

/** Reads a result's folder back, to show it in another page. */
public final class StoredResult {

  private StoredResult() {}

  /** The result in {@code toAnswer.folder()}, if it is whole. */
  public static Optional<PosteriorView> view(ScanToAnswer toAnswer, FieldSpec spec)
      throws IOException {
    Path folder = toAnswer.folder();
    Formats formats = new Formats();
    Function<String, Field> read =
        name -> Field.of(spec, formats.read(folder.resolve(name), null).values());
    return Summary.FORMAT
        .read(folder.resolve(Summary.FILE))
        .map(
            summary -> {
              try (ArrayStack samples = formats.open(folder.resolve("samples.npy"), null)) {
                return new PosteriorView(
                    String.valueOf(folder.getFileName()),
                    toAnswer.scan(),
                    toAnswer.truth(),
                    read.apply("mean.npy"),
                    read.apply("std.npy"),
                    IntStream.range(
                            0, Math.min(PosteriorPictures.samplesShown(spec), samples.count()))
                        .mapToObj(i -> Field.of(spec, samples.get(i).values()))
                        .toList(),
                    summary.count(),
                    estimates(summary.quantities()),
                    summary.warnings(),
                    summary.notes(),
                    null);
              }
            });
  }

  /** The result in a folder, for an explorer that holds so many results in all. */
  public static ExplorerView explored(Path folder, PosteriorView view, int results) {
    FieldSpec spec = view.mean().spec();
    try (ArrayStack samples = new Formats().open(folder.resolve("samples.npy"), null)) {
      ExplorerSamples kept = new ExplorerSamples(spec, samples.count(), results);
      for (int i = 0; i < samples.count(); i++) {
        kept.add(Field.of(spec, samples.get(i).values()));
      }
      return new ExplorerView(view, kept);
    }
  }

  static List<QuantityEstimate> estimates(Map<String, Summary.Estimate> quantities) {
    List<QuantityEstimate> estimates = new ArrayList<>();
    quantities.forEach(
        (name, q) ->
            estimates.add(
                new QuantityEstimate(
                    name,
                    q.unit(),
                    q.mean(),
                    q.std(),
                    q.median(),
                    q.low(),
                    q.high(),
                    q.truth(),
                    q.fixed())));
    return estimates;
  }
}
