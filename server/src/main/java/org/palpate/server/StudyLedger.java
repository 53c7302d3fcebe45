package org.palpate.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.palpate.study.store.Format;

/** The study files that were published or cancelled as they stand, which a restart leaves alone. */
final class StudyLedger {
  private static final Format<Entries> FORMAT = new Format<>("palpate-studies", 1, Entries.class);

  record Entries(Map<String, Entry> studies) {}

  record Entry(String name, long size, long modifiedMicros, boolean cancelled) {}

  private final Path file;
  private final Map<String, Entry> entries = new TreeMap<>();

  StudyLedger(Home home) throws IOException {
    file = home.state("studies.json");
    FORMAT.read(file).ifPresent(stored -> entries.putAll(stored.studies));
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
    FORMAT.write(file, new Entries(entries));
  }

  void forget(Path study) throws IOException {
    if (entries.remove(String.valueOf(study.getFileName())) != null) {
      FORMAT.write(file, new Entries(entries));
    }
  }
}
