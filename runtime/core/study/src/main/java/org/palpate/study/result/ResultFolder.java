package org.palpate.study.result;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.api.Quantity;
import org.palpate.diagnostics.calibration.IntervalCorrection;
import org.palpate.formats.Formats;
import org.palpate.formats.NpyWriter;
import org.palpate.formats.Placement;
import org.palpate.formats.ResultFormat;
import org.palpate.formats.WholeFiles;
import org.palpate.report.ExplorerSamples;
import org.palpate.report.ExplorerView;
import org.palpate.report.Page;
import org.palpate.report.Picture;
import org.palpate.report.PosteriorPictures;
import org.palpate.report.PosteriorView;
import org.palpate.report.WindowView;
import org.palpate.study.Text;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;
import org.palpate.study.store.Floats;

/** Writes one scan's result into a hidden folder, and renames that when every file is written. */
public final class ResultFolder implements Closeable {
  private static final Duration ABANDONED = Duration.ofDays(1);

  private final ScanToAnswer toAnswer;
  private final Request request;
  private final int count;
  private final Path staging;
  private final NpyWriter samples;
  private final SampleStatistics statistics;
  private final ExplorerSamples explored;

  public ResultFolder(
      ScanToAnswer toAnswer,
      Request request,
      int count,
      FieldSpec spec,
      List<Quantity> quantities,
      Function<Quantity, IntervalCorrection> corrections)
      throws IOException {
    this.toAnswer = toAnswer;
    this.request = request;
    this.count = count;
    requireWritable(toAnswer, request, spec);
    staging = Files.createDirectory(WholeFiles.partial(toAnswer.folder()));
    deleteAbandoned(Objects.requireNonNull(staging.getParent()));
    samples = new NpyWriter(staging.resolve("samples.npy"), Floats.stacked(count, spec));
    statistics = new SampleStatistics(spec, quantities, corrections);
    explored = new ExplorerSamples(spec, count);
  }

  /** Refuses a result that could not be written, which is worth knowing before any long work. */
  public static void requireWritable(ScanToAnswer toAnswer, Request request, FieldSpec spec) {
    request.formats().forEach(format -> format.check(spec));
    for (Path at = toAnswer.folder(); at != null; at = at.getParent()) {
      if (Files.isRegularFile(at)) {
        throw new InputException(at + ": this is a file, where the result needs a folder");
      }
    }
  }

  public void add(Field sample) throws IOException {
    samples.append(Floats.of(sample));
    statistics.add(sample);
    explored.add(sample);
  }

  public SampleStatistics statistics() {
    return statistics;
  }

  /** A result on a scan's own points, with the samples that the report's explorer holds. */
  ExplorerView explored(WindowView view, List<String> warnings) {
    return new ExplorerView(
        String.valueOf(toAnswer.folder().getFileName()), warnings, view, explored);
  }

  /** Writes all other files, and publishes the folder. */
  public Summary finish(String model, String modelId, Field mean, Field std, Findings findings)
      throws IOException {
    writeMaps(mean, std, null);
    if (findings.residual != null) {
      write("residual", findings.residual.toArray());
    }
    List<String> notes = new ArrayList<>(toAnswer.notes());
    findings.known.forEach(
        (name, value) ->
            notes.add("The answer takes %s = %s as known.".formatted(name, Text.number(value))));
    notes.addAll(findings.notes);
    Map<String, Summary.Estimate> quantities = statistics.estimates(toAnswer.truth());
    quantities.putAll(findings.estimates);
    findings.fixed.forEach(
        (name, value) ->
            quantities.computeIfPresent(name, (same, estimate) -> estimate.fixedAt(value)));
    PosteriorView view =
        new PosteriorView(
            String.valueOf(toAnswer.folder().getFileName()),
            toAnswer.scan(),
            toAnswer.truth(),
            mean,
            std,
            statistics.first(),
            count,
            StoredResult.estimates(quantities),
            findings.warnings,
            notes,
            findings.residual);
    List<Picture> pictures = PosteriorPictures.of(view, findings.parameterSamples);
    List<ExplorerView> maps = List.of(new ExplorerView(view, explored));
    writeReport(
        model,
        pictures,
        page -> page.warnings(view.warnings()).posterior(view, pictures).explorer(maps));
    return publish(
        new Summary(
                model,
                modelId,
                toAnswer.file().toString(),
                request.seedOrDefault(),
                count,
                quantities,
                findings.warnings,
                notes,
                findings.figures,
                List.of())
            .with(findings.exact, findings.known));
  }

  /** Ends the samples, and writes their mean and standard deviation in every format asked for. */
  void writeMaps(Field mean, Field std, @Nullable Placement placement) throws IOException {
    samples.commit();
    for (ResultFormat format : request.formats()) {
      format.write(staging, new TreeMap<>(Map.of("mean", mean, "std", std)), placement);
    }
    write("mean", mean.toArray());
    write("std", std.toArray());
  }

  /** Adds a text file. */
  public void writeText(String file, String text) throws IOException {
    WholeFiles.write(staging.resolve(file), text);
  }

  /** Adds an array as {@code name.npy}. */
  public void write(String name, NumericArray array) throws IOException {
    new Formats().write(staging.resolve(name + ".npy"), array);
  }

  /** Writes the pictures, and a page with {@code content} above the facts of the sampling. */
  void writeReport(String model, List<Picture> pictures, UnaryOperator<Page> content)
      throws IOException {
    for (Picture picture : pictures) {
      WholeFiles.write(staging.resolve(picture.name() + ".png"), out -> out.write(picture.png()));
    }
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("scan", toAnswer.file().toString());
    facts.put("model", model);
    facts.put("samples", Text.count(count));
    facts.put("seed", Long.toString(request.seedOrDefault()));
    Page page = new Page("Posterior of " + toAnswer.folder().getFileName());
    WholeFiles.write(staging.resolve("report.html"), content.apply(page).facts(facts).html());
  }

  /**
   * Writes the summary, with the names of the files so far, and gives the folder its final name.
   */
  Summary publish(Summary withoutFiles) throws IOException {
    Summary summary = withoutFiles.withFiles(names(staging));
    Summary.FORMAT.write(staging.resolve(Summary.FILE), summary);
    move(summary);
    return summary;
  }

  /** If the folder exists, the files move into it one by one, so that the user's own files stay. */
  private void move(Summary summary) throws IOException {
    Path target = toAnswer.folder();
    if (!Files.exists(target)) {
      Files.move(staging, target, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    List<String> outdated = earlierFiles(target.resolve(Summary.FILE));
    Files.deleteIfExists(target.resolve(Summary.FILE));
    for (String name : names(target)) {
      if (outdated.contains(name)) {
        Files.delete(target.resolve(name));
      }
    }
    for (String name : Stream.concat(summary.files().stream(), Stream.of(Summary.FILE)).toList()) {
      Files.move(staging.resolve(name), target.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static List<String> earlierFiles(Path summary) throws IOException {
    return Summary.FORMAT.read(summary).map(Summary::files).orElse(List.of());
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).sorted().toList();
    }
  }

  /**
   * Deletes the hidden folders of killed processes. A recent one may still be in use, so it stays.
   */
  private static void deleteAbandoned(Path folder) throws IOException {
    long longAgo = Instant.now().minus(ABANDONED).toEpochMilli();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path partial : entries.filter(WholeFiles::isPartial).toList()) {
        long modified = partial.toFile().lastModified();
        if (modified > 0 && modified < longAgo) {
          WholeFiles.delete(partial);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    samples.close();
    WholeFiles.delete(staging);
  }
}
