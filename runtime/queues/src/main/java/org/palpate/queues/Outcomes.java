package org.palpate.queues;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.SolveException;
import org.palpate.study.dataset.Outcome;
import org.palpate.study.store.Format;
import org.palpate.study.store.StoredSpec;

/** A shard's outcomes as a message's body. Numbers keep every bit. */
final class Outcomes {
  private static final Format<Body> FORMAT = new Format<>("palpate-outcomes", 1, Body.class);
  private static final int MAX_EVIDENCE_BYTES = 8 << 20;

  record Body(List<Entry> entries) {}

  record Entry(
      int index,
      @Nullable Values x,
      Map<String, Double> parameters,
      @Nullable Values y,
      @Nullable Fault fault) {}

  record Fault(String message, String log, Map<String, byte[]> files) {}

  /** The values are Base64 of big-endian doubles, in pieces that JSON readers accept. */
  record Values(StoredSpec spec, List<String> pieces) {
    private static final int PIECE = 1 << 18;

    static Values of(Field field) {
      double[] values = field.values();
      List<String> pieces = new ArrayList<>();
      for (int at = 0; at < values.length; at += PIECE) {
        int count = Math.min(PIECE, values.length - at);
        ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES);
        bytes.asDoubleBuffer().put(values, at, count);
        pieces.add(Base64.getEncoder().encodeToString(bytes.array()));
      }
      return new Values(StoredSpec.of(field.spec()), pieces);
    }

    Field field() {
      FieldSpec restored = spec.restore();
      DoubleBuffer values = DoubleBuffer.allocate(restored.size());
      pieces.forEach(
          piece -> values.put(ByteBuffer.wrap(Base64.getDecoder().decode(piece)).asDoubleBuffer()));
      return Field.of(restored, values.array());
    }
  }

  private Outcomes() {}

  static Path write(List<Outcome> outcomes, Path file) throws IOException {
    return Files.writeString(
        file, FORMAT.encode(new Body(outcomes.stream().map(Outcomes::entry).toList())));
  }

  static List<Outcome> read(Path file) throws IOException {
    return FORMAT.decode(Files.readAllBytes(file), "a worker's reply").entries().stream()
        .map(Outcomes::outcome)
        .toList();
  }

  private static Entry entry(Outcome outcome) {
    if (outcome instanceof Outcome.Solved pair) {
      return new Entry(
          pair.index(),
          Values.of(pair.draw().field()),
          pair.draw().parameters(),
          Values.of(pair.measurement()),
          null);
    }
    Outcome.Failed failure = (Outcome.Failed) outcome;
    SolveException cause = failure.cause();
    Map<String, byte[]> files = new HashMap<>(cause.files());
    files.values().removeIf(bytes -> bytes.length > MAX_EVIDENCE_BYTES);
    String log = cause.log().substring(Math.max(0, cause.log().length() - MAX_EVIDENCE_BYTES));
    Fault fault = new Fault(String.valueOf(cause.getMessage()), log, files);
    Draw draw = failure.draw();
    return draw == null
        ? new Entry(failure.index(), null, Map.of(), null, fault)
        : new Entry(failure.index(), Values.of(draw.field()), draw.parameters(), null, fault);
  }

  private static Outcome outcome(Entry entry) {
    Draw draw = entry.x == null ? null : new Draw(entry.x.field(), entry.parameters);
    if (draw != null && entry.y != null) {
      return new Outcome.Solved(entry.index, draw, entry.y.field());
    }
    Fault fault = Objects.requireNonNull(entry.fault);
    return new Outcome.Failed(
        entry.index, draw, new SolveException(fault.message, fault.log, fault.files));
  }
}
