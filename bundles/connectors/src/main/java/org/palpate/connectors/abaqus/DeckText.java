package org.palpate.connectors.abaqus;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.palpate.api.InputException;

/** Decodes a deck, however an editor saved it. */
final class DeckText {
  private static final long MOST_BYTES = 256L << 20;

  private DeckText() {}

  static List<String> lines(Path file) {
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new InputException(file + " is larger than the 256 MiB that a deck's file may have");
      }
      String text = decode(Files.readAllBytes(file));
      if (text.indexOf(0) >= 0) {
        throw new InputException(
            file + " is not a text file: name the .inp file that Abaqus/CAE writes for a job");
      }
      return text.replaceAll("[\\uFEFF\\u200B\\x1A]", "")
          .replaceAll("\\h", " ")
          .replace('−', '-')
          .lines()
          .toList();
    } catch (IOException e) {
      throw new InputException(
          file + (Files.isDirectory(file) ? " is a folder, not a deck" : " cannot be read: " + e),
          e);
    }
  }

  private static String decode(byte[] bytes) {
    // A deck starts with a byte-order mark or with ASCII, whose zero byte reveals UTF-16.
    if (bytes.length >= 2 && (bytes[0] == 0 || (bytes[0] == -2 && bytes[1] == -1))) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    if (bytes.length >= 2 && (bytes[1] == 0 || (bytes[0] == -1 && bytes[1] == -2))) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException legacy) {
      // Which code page it is does not matter: keywords and numbers are ASCII in all of them.
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }
  }
}
