package org.palpate.study.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.palpate.diffusion.engine.WeightSpec;
import org.palpate.diffusion.training.TrainingState;
import org.palpate.study.file.Identity;
import org.palpate.study.store.Archive;
import org.palpate.study.store.Format;

/** A training's whole state, and what it is a training of. */
public record Checkpoint(Identity identity, List<WeightSpec> layout, TrainingState state) {
  private static final String ENTRY = "checkpoint.json";
  private static final Format<Document> FORMAT =
      new Format<>("palpate-checkpoint", 1, Document.class);

  record Document(Identity identity, List<WeightSpec> layout, TrainingState.Counters counters) {}

  /** Reads a checkpoint. */
  public static Checkpoint read(Path file) {
    Archive archive = Archive.read(file);
    Document stored = FORMAT.decode(archive.bytes(ENTRY), file.toString());
    List<float[]> vectors = TrainingState.VECTORS.stream().map(archive::vector).toList();
    return new Checkpoint(
        stored.identity, stored.layout, new TrainingState(stored.counters, vectors));
  }

  /** Writes it whole or not at all. */
  public void write(Path file) throws IOException {
    Archive archive =
        new Archive().put(ENTRY, FORMAT.encode(new Document(identity, layout, state.counters())));
    for (int i = 0; i < TrainingState.VECTORS.size(); i++) {
      archive.put(TrainingState.VECTORS.get(i), state.vectors().get(i));
    }
    archive.write(file);
  }
}
