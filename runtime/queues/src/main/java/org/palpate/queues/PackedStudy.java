package org.palpate.queues;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.palpate.api.InputException;
import org.palpate.study.Catalog;
import org.palpate.study.file.PortableStudy;
import org.palpate.study.file.Study;

/** A study and the files that it refers to, on their way to a worker. */
final class PackedStudy {
  private static final long MAX_BYTES = 2L << 30;
  private static final String STUDY = "study.yaml";
  private static final String FILES = "files";

  private PackedStudy() {}

  static Path pack(Study study, Supplier<Path> scratch) throws IOException {
    PortableStudy portable = new PortableStudy(study);
    Map<String, Path> entries = new TreeMap<>();
    for (Path path : portable.paths()) {
      entries.putAll(Zips.entries(path, portable.root(), FILES + "/"));
    }
    if (entries.values().stream().mapToLong(file -> file.toFile().length()).sum() > MAX_BYTES) {
      throw new InputException(
          study.file() + ": its files exceed the 2 GB that can travel to a worker");
    }
    entries.put(STUDY, Files.writeString(scratch.get(), portable.text(FILES)));
    return Zips.pack(entries, scratch.get());
  }

  static Study unpack(Path archive, Path folder, Catalog catalog) throws IOException {
    Study study = Study.read(Zips.unpack(archive, folder).resolve(STUDY), List.of(), catalog);
    Files.createDirectories(study.folder());
    return study;
  }
}
