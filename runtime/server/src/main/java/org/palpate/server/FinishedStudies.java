package org.palpate.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.palpate.study.store.Arrivals;
import org.palpate.study.store.Conversions;
import org.palpate.study.store.Format;

/** The study files that were published or cancelled as they stand, which a restart leaves alone. */
final class FinishedStudies {
  private static final Format<Entries> FORMAT = new Format<>("palpate-studies", 1, Entries.class);

  /** The keys of {@code studies.json}. */
  record Entries(Map<String, Line> studies) {
    record Line(String name, long size, long modifiedMicros, boolean cancelled) {}

    static Entries of(Map<String, Entry> entries) {
      return new Entries(
          Conversions.values(
              entries, e -> new Line(e.name, e.size, e.modifiedMicros, e.cancelled)));
    }

    Map<String, Entry> restore() {
      return Conversions.values(
          studies, l -> new Entry(l.name, l.size, l.modifiedMicros, l.cancelled));
    }
  }

  record Entry(String name, long size, long modifiedMicros, boolean cancelled) {}

  private final Path file;
  private final Map<String, Entry> entries = new TreeMap<>();

  FinishedStudies(Home home) throws IOException {
    file = home.state("studies.json");
    FORMAT.read(file).ifPresent(stored -> entries.putAll(stored.restore()));
  }

  Optional<Entry> find(Arrivals.Settled study) {
    return Optional.ofNullable(entries.get(study.name()))
        .filter(
            entry ->
                entry.size == study.stamp().size()
                    && entry.modifiedMicros == study.stamp().modifiedMicros());
  }

  void put(Arrivals.Settled study, String name, boolean cancelled) throws IOException {
    entries.put(
        study.name(),
        new Entry(name, study.stamp().size(), study.stamp().modifiedMicros(), cancelled));
    FORMAT.write(file, Entries.of(entries));
  }

  void forget(Path study) throws IOException {
    if (entries.remove(String.valueOf(study.getFileName())) != null) {
      FORMAT.write(file, Entries.of(entries));
    }
  }
}
