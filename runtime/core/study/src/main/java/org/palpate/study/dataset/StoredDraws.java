package org.palpate.study.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.palpate.api.Field;
import org.palpate.study.file.Study;

/** Reads the solved draws of a run's dataset by their numbers, without opening the run. */
public final class StoredDraws {
  private record Place(Shard shard, int row, int index) {}

  private final Path folder;
  private final Manifest manifest;
  private final Views views;
  private final List<Place> places = new ArrayList<>();
  private int drawn;

  private StoredDraws(Study study, Path folder, Manifest manifest, int most) {
    this.folder = folder;
    this.manifest = manifest;
    views = Views.of(study, manifest.x(), manifest.y());
    for (Shard shard : manifest.shards()) {
      if (drawn < most && shard.isWhole(folder)) {
        int[] solved = shard.solved();
        for (int row = 0; row < solved.length; row++) {
          places.add(new Place(shard, row, solved[row]));
        }
        drawn += shard.end() - shard.first();
      }
    }
  }

  /** The first shards, to about {@code most} draws; empty unless the folder holds this study's. */
  public static Optional<StoredDraws> of(Study study, Path folder, int most) throws IOException {
    return Manifest.read(folder)
        .filter(manifest -> manifest.identity().equals(study.datasetIdentity()))
        .map(manifest -> new StoredDraws(study, folder, manifest, most))
        .filter(draws -> draws.solved() > 0);
  }

  /** How many draws were made, with those that failed. */
  public int drawn() {
    return drawn;
  }

  /** How many pairs there are. */
  public int solved() {
    return places.size();
  }

  /** The number of a pair's draw. */
  public int index(int pair) {
    return places.get(pair).index;
  }

  /** A pair's field. */
  public Field x(int pair) {
    return places.get(pair).shard.x(folder, manifest.x(), places.get(pair).row);
  }

  /** A pair's noise-free measurement. */
  public Field y(int pair) {
    return views.y(0, places.get(pair).shard.y(folder, manifest.y(), places.get(pair).row));
  }
}
