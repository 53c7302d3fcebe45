package org.palpate.study.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.palpate.api.Draw;
import org.palpate.api.FieldSpec;
import org.palpate.study.Origin;
import org.palpate.study.file.Identity;

/**
 * What a dataset holds. A shard exists once it is listed here, and not before.
 *
 * @param origins the jars of the prior and the forward model
 * @param y the stored measurements, with any margin that augmentation needs
 */
public record Manifest(
    Identity identity, Map<String, Origin> origins, FieldSpec x, FieldSpec y, List<Shard> shards) {

  /** The manifest of a dataset's folder, if it has one yet. */
  public static Optional<Manifest> read(Path folder) throws IOException {
    return StoredManifest.FORMAT.read(folder.resolve("manifest.json"));
  }

  /** The first pair that is stored whole, without its parameters. */
  public Optional<Outcome.Solved> firstPair(Path folder) {
    return shards.stream()
        .filter(shard -> shard.solved().length > 0 && shard.isWhole(folder))
        .findFirst()
        .map(
            s -> new Outcome.Solved(s.solved()[0], new Draw(s.x(folder, x, 0)), s.y(folder, y, 0)));
  }

  void write(Path folder) throws IOException {
    StoredManifest.FORMAT.write(folder.resolve("manifest.json"), this);
  }

  Manifest withShards(Collection<Shard> others) {
    List<Shard> sorted = others.stream().sorted(Comparator.comparingInt(Shard::first)).toList();
    return new Manifest(identity, origins, x, y, sorted);
  }
}
