package org.palpate.queues;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import org.palpate.study.Progress;

/**
 * The password of a broker on loopback, in a file that only this account can read. A worker runs
 * what a study says, so other accounts on the machine must not reach its queues.
 */
final class LocalSecret {
  private LocalSecret() {}

  static Optional<String> find() {
    try {
      return Optional.of(Files.readString(file()).strip()).filter(secret -> !secret.isEmpty());
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  /** Makes it if need be. Where it cannot be stored, only this process knows it. */
  static String obtain(Progress progress) {
    return find().orElseGet(() -> create(progress));
  }

  private static String create(Progress progress) {
    byte[] random = new byte[24];
    new SecureRandom().nextBytes(random);
    String secret = HexFormat.of().formatHex(random);
    try {
      Path folder = Files.createDirectories(Objects.requireNonNull(file().getParent()));
      // A temporary file is private from its first moment.
      Files.move(Files.writeString(Files.createTempFile(folder, ".", ""), secret), file());
    } catch (IOException e) {
      if (find().isEmpty()) {
        progress.warn(
            "cannot write " + file() + ", so workers need --broker-password-file on both sides");
      }
    }
    return find().orElse(secret);
  }

  private static Path file() {
    return Path.of(System.getProperty("user.home"), ".palpate", "broker-password");
  }
}
