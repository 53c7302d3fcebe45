package org.palpate.study.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.diffusion.engine.WeightSpec;
import org.palpate.diffusion.training.TrainingState;
import org.palpate.study.file.Identity;
import org.palpate.study.normalization.EarlierRecipes;
import org.palpate.study.normalization.NamedRecipe;
import org.palpate.study.normalization.StoredRecipe;
import org.palpate.study.store.Archive;
import org.palpate.study.store.Conversions;
import org.palpate.study.store.Format;

/**
 * A training's whole state, and what it is a training of.
 *
 * @param recipe null where version 1 stored it, which did not say
 */
public record Checkpoint(
    Identity identity, @Nullable NamedRecipe recipe, List<WeightSpec> layout, TrainingState state) {
  private static final String ENTRY = "checkpoint.json";
  private static final Format<Document> FORMAT =
      new Format<>("palpate-checkpoint", 2, Document.class)
          .migrating(1, document -> Conversions.flattenIdentity(document.putNull("recipe")));

  /** The keys of {@code checkpoint.json}. */
  record Document(
      Map<String, String> identity,
      @Nullable StoredRecipe recipe,
      List<StoredWeight> layout,
      Counters counters) {}

  record Counters(
      int step, double seconds, double recentLoss, int recentSteps, List<StoredLoss> history) {}

  /** Reads a checkpoint. */
  public static Checkpoint read(Path file) {
    Archive archive = Archive.read(file);
    Document stored = FORMAT.decode(archive.bytes(ENTRY), file.toString());
    return Format.restoring(file.toString(), () -> restore(stored, archive));
  }

  private static Checkpoint restore(Document stored, Archive archive) {
    Counters c = stored.counters;
    return new Checkpoint(
        new Identity(stored.identity),
        stored.recipe == null ? null : stored.recipe.restore(),
        Conversions.each(stored.layout, StoredWeight::restore),
        new TrainingState(
            new TrainingState.Counters(
                c.step,
                c.seconds,
                c.recentLoss,
                c.recentSteps,
                Conversions.each(c.history, StoredLoss::restore)),
            Conversions.each(TrainingState.VECTORS, archive::vector)));
  }

  /** True when its steps were taken with this recipe, so that more of them may follow. */
  public boolean followed(NamedRecipe other) {
    return EarlierRecipes.continues(recipe, other);
  }

  /** Writes it whole or not at all. */
  public void write(Path file) throws IOException {
    TrainingState.Counters c = state.counters();
    Document stored =
        new Document(
            identity.values(),
            recipe == null ? null : StoredRecipe.of(recipe),
            Conversions.each(layout, StoredWeight::of),
            new Counters(
                c.step(),
                c.seconds(),
                c.recentLoss(),
                c.recentSteps(),
                Conversions.each(c.history(), StoredLoss::of)));
    Archive archive = new Archive().put(ENTRY, FORMAT.encode(stored));
    for (int i = 0; i < TrainingState.VECTORS.size(); i++) {
      archive.put(TrainingState.VECTORS.get(i), state.vectors().get(i));
    }
    archive.write(file);
  }
}
