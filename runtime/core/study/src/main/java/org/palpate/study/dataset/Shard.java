package org.palpate.study.dataset;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.SolveException;
import org.palpate.formats.NpyWriter;
import org.palpate.study.store.Conversions;
import org.palpate.study.store.Floats;
import org.palpate.study.store.Format;

/**
 * A range of draws in three files: x and y as stacks of those that were solved, and the parameters
 * of all.
 *
 * @param end one past the last draw
 * @param failed the draws that have no row
 * @param xBytes with {@code yBytes}, the files' lengths, by which a truncated copy is noticed
 */
public record Shard(int first, int end, List<Integer> failed, long xBytes, long yBytes) {
  private static final Format<Log> LOG = new Format<>("palpate-draws", 1, Log.class);

  /** One draw's parameters, and why it failed if it did. */
  public record Entry(int index, Map<String, Double> parameters, @Nullable String failure) {}

  /** The keys of {@code draws-N.json}. */
  record Log(List<Line> draws) {
    record Line(int index, Map<String, Double> parameters, @Nullable String failure) {}

    static Log of(List<Entry> entries) {
      return new Log(Conversions.each(entries, e -> new Line(e.index, e.parameters, e.failure)));
    }

    List<Entry> restore() {
      return Conversions.each(draws, line -> new Entry(line.index, line.parameters, line.failure));
    }
  }

  /** Writes the files of consecutive outcomes. */
  static Shard write(Path folder, List<Outcome> outcomes, FieldSpec x, FieldSpec y)
      throws IOException {
    List<Outcome.Solved> solved = new ArrayList<>();
    List<Integer> failed = new ArrayList<>();
    List<Entry> entries = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      entries.add(entry(outcome));
      if (outcome instanceof Outcome.Solved pair) {
        solved.add(pair);
      } else {
        failed.add(outcome.index());
      }
    }
    int first = outcomes.get(0).index();
    LOG.write(file(folder, "draws", first), Log.of(entries));
    return new Shard(
        first,
        first + outcomes.size(),
        failed,
        stack(file(folder, "x", first), x, solved.stream().map(s -> s.draw().field()).toList()),
        stack(
            file(folder, "y", first),
            y,
            solved.stream().map(Outcome.Solved::measurement).toList()));
  }

  static Entry entry(Outcome outcome) {
    if (outcome instanceof Outcome.Failed failure) {
      return new Entry(outcome.index(), describe(failure.draw()), failure.headline());
    }
    return new Entry(outcome.index(), describe(((Outcome.Solved) outcome).draw()), null);
  }

  /** The draws that have a row, in the order of the rows. */
  int[] solved() {
    return IntStream.range(first, end).filter(index -> !failed.contains(index)).toArray();
  }

  boolean isWhole(Path folder) {
    return file(folder, "x", first).toFile().length() == xBytes
        && file(folder, "y", first).toFile().length() == yBytes
        && Files.exists(file(folder, "draws", first));
  }

  List<Entry> entries(Path folder) throws IOException {
    return LOG.read(file(folder, "draws", first)).map(Log::restore).orElse(List.of());
  }

  /** What the shard holds. Of a failed draw, only its parameters and its cause are known. */
  List<Outcome> outcomes(Path folder, Manifest manifest) throws IOException {
    List<Outcome> outcomes = new ArrayList<>();
    int row = 0;
    for (Entry entry : entries(folder)) {
      if (entry.failure == null) {
        outcomes.add(
            new Outcome.Solved(
                entry.index,
                new Draw(x(folder, manifest.x(), row), entry.parameters),
                y(folder, manifest.y(), row++)));
      } else {
        Draw blank =
            entry.parameters.isEmpty()
                ? null
                : new Draw(Field.generate(manifest.x(), i -> Double.NaN), entry.parameters);
        outcomes.add(new Outcome.Failed(entry.index, blank, new SolveException(entry.failure)));
      }
    }
    return outcomes;
  }

  Field x(Path folder, FieldSpec spec, int row) {
    return read(file(folder, "x", first), xBytes, spec, row);
  }

  Field y(Path folder, FieldSpec spec, int row) {
    return read(file(folder, "y", first), yBytes, spec, row);
  }

  // A prior without parameters still shows, by its field's range, where failures cluster.
  private static Map<String, Double> describe(@Nullable Draw draw) {
    if (draw == null || !draw.parameters().isEmpty()) {
      return draw == null ? Map.of() : draw.parameters();
    }
    DoubleSummaryStatistics values = Arrays.stream(draw.field().values()).summaryStatistics();
    return new TreeMap<>(
        Map.of(
            "field-min", values.getMin(),
            "field-mean", values.getAverage(),
            "field-max", values.getMax()));
  }

  // Rows are read from the file each time, so that memory does not grow with the dataset.
  private Field read(Path file, long length, FieldSpec spec, int row) {
    byte[] bytes = new byte[spec.size() * Float.BYTES];
    try (java.io.RandomAccessFile in = new java.io.RandomAccessFile(file.toFile(), "r")) {
      in.seek(length - (long) (end - first - failed.size() - row) * bytes.length);
      in.readFully(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file + ": " + e, e);
    }
    FloatBuffer values = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    return Field.generate(spec, values::get);
  }

  private static long stack(Path file, FieldSpec spec, List<Field> rows) throws IOException {
    try (NpyWriter writer = new NpyWriter(file, Floats.stacked(rows.size(), spec))) {
      for (Field row : rows) {
        writer.append(Floats.of(row));
      }
      writer.commit();
    }
    return Files.size(file);
  }

  private static Path file(Path folder, String part, int first) {
    String number = Integer.toString(100_000_000 + first).substring(1);
    return folder.resolve(part + "-" + number + (part.equals("draws") ? ".json" : ".npy"));
  }
}
