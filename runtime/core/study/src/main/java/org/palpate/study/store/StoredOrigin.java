package org.palpate.study.store;

import java.util.Map;
import org.palpate.study.Origin;

/** The keys of an {@link Origin} in every stored format. */
public record StoredOrigin(String bundle, String version, String sha256) {
  /** The stored form of the jars behind a study's services. */
  public static Map<String, StoredOrigin> of(Map<String, Origin> origins) {
    return Conversions.values(
        origins, jar -> new StoredOrigin(jar.bundle(), jar.version(), jar.sha256()));
  }

  /** The jars again. */
  public static Map<String, Origin> restore(Map<String, StoredOrigin> stored) {
    return Conversions.values(stored, jar -> new Origin(jar.bundle, jar.version, jar.sha256));
  }
}
