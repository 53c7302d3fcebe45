package org.palpate.queues;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.palpate.api.InputException;

/** Folders as the bodies of messages. */
final class Zips {
  private static final String EXECUTABLE = "executable";

  private Zips() {}

  /** Packs files and empty folders by their names. Arrays hardly compress, so nothing is. */
  static Path pack(Map<String, Path> entries, Path zip) throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (var named : entries.entrySet()) {
        boolean folder = Files.isDirectory(named.getValue());
        ZipEntry entry = new ZipEntry(named.getKey() + (folder ? "/" : ""));
        entry.setComment(Files.isExecutable(named.getValue()) ? EXECUTABLE : null);
        out.putNextEntry(entry);
        if (!folder) {
          Files.copy(named.getValue(), out);
        }
      }
    }
    return zip;
  }

  /**
   * All that is at or below {@code path}, named by {@code prefix} and its place below {@code root}.
   */
  static Map<String, Path> entries(Path path, Path root, String prefix) throws IOException {
    try (Stream<Path> tree = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
      return tree.filter(
              file -> !file.equals(root) && (Files.isRegularFile(file) || Files.isDirectory(file)))
          .collect(
              Collectors.toMap(
                  file ->
                      prefix + root.relativize(file).toString().replace(File.separatorChar, '/'),
                  file -> file));
    }
  }

  /** Unpacks into a folder, which no entry may leave. */
  static Path unpack(Path zip, Path folder) throws IOException {
    Path root = Files.createDirectories(folder).toAbsolutePath().normalize();
    try (ZipFile in = new ZipFile(zip.toFile())) {
      long room = Files.size(zip);
      for (ZipEntry entry : in.stream().toList()) {
        Path target = root.resolve(entry.getName()).normalize();
        if (!target.startsWith(root)) {
          throw new InputException(
              "the message names '" + entry.getName() + "', which is outside its folder");
        }
        Files.createDirectories(
            entry.isDirectory() ? target : Objects.requireNonNull(target.getParent()));
        if (!entry.isDirectory()) {
          room -= copy(in.getInputStream(entry), target, room);
          target.toFile().setExecutable(EXECUTABLE.equals(entry.getComment()));
        }
      }
    } catch (ZipException
        | EOFException
        | FileAlreadyExistsException
        | IllegalArgumentException e) {
      // The last two: an entry below a file, and a name that no file can have.
      throw new InputException("the message is damaged: " + e.getMessage(), e);
    }
    return folder;
  }

  private static long copy(InputStream entry, Path target, long room) throws IOException {
    try (entry;
        FileChannel out =
            FileChannel.open(
                target,
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE,
                StandardOpenOption.TRUNCATE_EXISTING)) {
      long copied = out.transferFrom(Channels.newChannel(entry), 0, room);
      if (entry.read() >= 0) {
        throw new InputException("the message unpacks to more than its own size");
      }
      out.force(false);
      return copied;
    }
  }
}
