package org.palpate.runtime.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.formats.TextFiles;

/** Passwords come from files or the environment, since other users can read a command line. */
final class Secrets {
  private Secrets() {}

  static @Nullable String find(@Nullable Path file, String variable) {
    if (file == null) {
      String value = System.getenv(variable);
      return value == null || value.isBlank() ? null : value;
    }
    return TextFiles.read(file, 1 << 16)
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .findFirst()
        .orElseThrow(
            () -> new InputException(file + ": this file should hold a password, and is empty"));
  }

  /** Refuses a key store that TLS could not use. */
  static void checkKeyStore(Path file, String password) {
    try {
      KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
      for (String alias : Collections.list(store.aliases())) {
        if (store.isKeyEntry(alias)) {
          return;
        }
      }
      throw new InputException(file + ": this key store holds no private key");
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new InputException(
          file + ": cannot open this PKCS #12 key store: " + e.getMessage(), e);
    }
  }
}
