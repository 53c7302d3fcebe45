package org.palpate.web;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.ValueType;
import org.palpate.study.Causes;

/** The requests whose body is a file: a scan to answer, one to preview, or an option's file. */
final class ScanApi {
  static final String FULL = "the queue is full; try again when some scans have been answered";

  private final Backend backend;
  private final OptionFiles optionFiles;

  // A preview reads a whole scan. More at once would leave no thread for other requests.
  private final Semaphore previews = new Semaphore(2);

  ScanApi(Backend backend, OptionFiles optionFiles) {
    this.backend = backend;
    this.optionFiles = optionFiles;
  }

  synchronized Reply submit(String model, Query query, Path upload) throws IOException {
    Submission scan = submission(model, query, upload);
    List<String> unknown = query.unknown("option");
    if (backend.room() == 0) {
      return Reply.refusal(429, FULL);
    }
    try (FileChannel file = FileChannel.open(upload, StandardOpenOption.WRITE)) {
      file.force(false);
    }
    try {
      return Reply.json(202, backend.submit(scan).withWarnings(unknown)).warning(unknown);
    } catch (InputException e) {
      return refusal(e, scan);
    }
  }

  Reply preview(String model, Query query, Path upload) throws IOException {
    Submission scan = submission(model, query, upload);
    List<String> unknown = query.unknown("option");
    if (!previews.tryAcquire()) {
      return Reply.refusal(429, "other scans are being read; try again in a moment");
    }
    try {
      return Reply.json(200, Preview.of(backend.read(scan), unknown)).warning(unknown);
    } catch (InputException e) {
      return refusal(e, scan);
    } finally {
      previews.release();
    }
  }

  Reply keepFile(Query query, Path upload) throws IOException {
    String name = query.one("name").orElse("file");
    List<String> unknown = query.unknown("option");
    return Reply.json(201, Map.of("id", optionFiles.add(upload, name))).warning(unknown);
  }

  private Submission submission(String model, Query query, Path upload) {
    if (query.has("study")) {
      throw new InputException("the option 'study' cannot be uploaded, since a study runs code");
    }
    String name = query.one("name").orElse("scan");
    String folder = query.one("folder").orElse("");
    Map<String, String> flags = new LinkedHashMap<>();
    Map<String, Path> files = new LinkedHashMap<>();
    for (Setting<?> option : backend.options()) {
      String key = option.name();
      if (option.type() instanceof ValueType.File) {
        query.one(key).ifPresent(id -> files.put(key, optionFiles.get(key, id)));
      } else {
        value(option, query).ifPresent(value -> flags.put(key, value));
      }
    }
    return new Submission(model, folder, name, upload, flags, files);
  }

  /** As on the command line, a switch needs no value and a list may be given in parts. */
  private static Optional<String> value(Setting<?> option, Query query) {
    if (option.type() instanceof ValueType.ListOf || option.type() instanceof ValueType.Named) {
      return query.all(option.name()).stream().reduce((first, next) -> first + "," + next);
    }
    boolean isSwitch = option.type() instanceof ValueType.Flag;
    return query.one(option.name()).map(value -> isSwitch && value.isEmpty() ? "true" : value);
  }

  /** Calls each file by the user's name for it, without its folder on the server. */
  private static Reply refusal(InputException fault, Submission scan) {
    String message = Causes.describe(fault);
    for (Path file :
        Stream.concat(Stream.of(scan.file()), scan.files().values().stream()).toList()) {
      message = message.replace(file.getParent() + File.separator, "");
    }
    return Reply.refusal(400, message);
  }
}
