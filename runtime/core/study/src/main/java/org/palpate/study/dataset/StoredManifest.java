package org.palpate.study.dataset;

import java.util.List;
import java.util.Map;
import org.palpate.study.file.Identity;
import org.palpate.study.store.Conversions;
import org.palpate.study.store.Format;
import org.palpate.study.store.StoredOrigin;
import org.palpate.study.store.StoredSpec;

/** The keys of {@code manifest.json}. */
record StoredManifest(
    Map<String, String> identity,
    Map<String, StoredOrigin> origins,
    StoredSpec x,
    StoredSpec y,
    List<StoredShard> shards) {
  static final Format<Manifest> FORMAT =
      new Format<>("palpate-dataset", 2, Manifest.class)
          .storedAs(StoredManifest.class, StoredManifest::of, StoredManifest::restore)
          .migrating(1, Conversions::flattenIdentity);

  record StoredShard(int first, int end, List<Integer> failed, long xBytes, long yBytes) {}

  private static StoredManifest of(Manifest manifest) {
    return new StoredManifest(
        manifest.identity().values(),
        StoredOrigin.of(manifest.origins()),
        StoredSpec.of(manifest.x()),
        StoredSpec.of(manifest.y()),
        Conversions.each(
            manifest.shards(),
            s -> new StoredShard(s.first(), s.end(), s.failed(), s.xBytes(), s.yBytes())));
  }

  private Manifest restore() {
    return new Manifest(
        new Identity(identity),
        StoredOrigin.restore(origins),
        x.restore(),
        y.restore(),
        Conversions.each(shards, s -> new Shard(s.first, s.end, s.failed, s.xBytes, s.yBytes)));
  }
}
