package org.palpate.runtime.bench;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.palpate.api.InputException;

/** A file system in memory that a benchmark can fill without harm to the machine's disks. */
final class SmallDisk implements AutoCloseable {
  private static final long ROOMY_BYTES = 4L << 30;

  private final Path folder;

  /** Mounts it on {@code folder}. That takes root, or a mount namespace. */
  SmallDisk(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder).toAbsolutePath();
    if (!succeeds("mount", "-t", "tmpfs", "-o", "size=" + ROOMY_BYTES, "palpate-bench")) {
      throw new InputException(
          "this benchmark fills a disk of its own, and may not mount one here. On Linux, start it with 'unshare -rm' before the command");
    }
  }

  Path path() {
    return folder;
  }

  /** Shrinks it to a little more than it holds, and fills the rest. */
  void fill() throws IOException {
    File disk = folder.toFile();
    resize(disk.getTotalSpace() - disk.getUsableSpace() + (32 << 20));
    try (OutputStream filler = Files.newOutputStream(folder.resolve("filler"))) {
      byte[] block = new byte[4096];
      while (true) {
        filler.write(block);
      }
    } catch (IOException full) {
      // That was the aim.
    }
  }

  void makeRoom() throws IOException {
    Files.delete(folder.resolve("filler"));
    resize(ROOMY_BYTES);
  }

  private void resize(long bytes) throws IOException {
    if (!succeeds("mount", "-o", "remount,size=" + bytes)) {
      throw new IOException("cannot resize the disk at " + folder);
    }
  }

  private boolean succeeds(String... command) {
    try {
      return new ProcessBuilder(
                  Stream.concat(Stream.of(command), Stream.of(folder.toString())).toList())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException noSuchProgram) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    if (!succeeds("umount", "--lazy")) {
      throw new IOException("cannot unmount " + folder);
    }
  }
}
