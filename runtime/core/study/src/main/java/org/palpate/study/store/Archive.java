package org.palpate.study.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.palpate.api.InputException;
import org.palpate.formats.WholeFiles;

/** A zip file of texts and of vectors; a vector is an entry NAME.f32 of little-endian floats. */
public final class Archive {
  private static final String VECTOR = ".f32";
  private static final long MAX_BYTES = 1L << 30;

  private final String source;
  private final Map<String, byte[]> entries = new LinkedHashMap<>();

  /** An empty archive, to fill and write. */
  public Archive() {
    this("the archive");
  }

  private Archive(String source) {
    this.source = source;
  }

  /** Reads a whole archive, and checks every entry's checksum. */
  public static Archive read(Path file) {
    Archive archive = new Archive(file.toString());
    try (ZipFile zip = new ZipFile(file.toFile())) {
      long room = MAX_BYTES;
      for (ZipEntry entry : zip.stream().toList()) {
        room -= entry.getSize();
        if (entry.getSize() < 0 || room < 0) {
          throw new InputException(file + ": it unpacks to more than the limit of 1 GB");
        }
        try (InputStream in = zip.getInputStream(entry)) {
          byte[] bytes = in.readNBytes((int) entry.getSize());
          if (checksum(bytes) != entry.getCrc()) {
            throw new ZipException(entry.getName() + " fails its checksum");
          }
          archive.entries.put(entry.getName(), bytes);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
          file + ": not a whole zip file; it may be truncated or damaged (" + e.getMessage() + ")",
          e);
    }
    return archive;
  }

  /** Adds a text. */
  public Archive put(String name, String text) {
    entries.put(name, text.getBytes(StandardCharsets.UTF_8));
    return this;
  }

  /** Adds a vector. */
  public Archive put(String name, float[] vector) {
    ByteBuffer bytes = ByteBuffer.allocate(vector.length * Float.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(vector);
    entries.put(name + VECTOR, bytes.array());
    return this;
  }

  /** An entry that must be there. */
  public byte[] bytes(String name) {
    byte[] bytes = entries.get(name);
    if (bytes == null) {
      throw new InputException(source + ": this is not the file expected: it holds no " + name);
    }
    return bytes;
  }

  /** A vector that must be there. */
  public float[] vector(String name) {
    FloatBuffer values =
        ByteBuffer.wrap(bytes(name + VECTOR)).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    float[] vector = new float[values.remaining()];
    values.get(vector);
    return vector;
  }

  /** The vectors whose names start with a prefix, without it. */
  public Map<String, float[]> vectors(String prefix) {
    return entries.keySet().stream()
        .filter(name -> name.startsWith(prefix) && name.endsWith(VECTOR))
        .map(name -> name.substring(prefix.length(), name.length() - VECTOR.length()))
        .collect(Collectors.toMap(name -> name, name -> vector(prefix + name)));
  }

  /** Writes the file whole or not at all. Weights hardly compress, so nothing is. */
  public void write(Path file) throws IOException {
    WholeFiles.write(
        file,
        out -> {
          ZipOutputStream zip = new ZipOutputStream(out);
          for (var named : entries.entrySet()) {
            ZipEntry entry = new ZipEntry(named.getKey());
            entry.setMethod(ZipEntry.STORED);
            entry.setSize(named.getValue().length);
            entry.setCrc(checksum(named.getValue()));
            zip.putNextEntry(entry);
            zip.write(named.getValue());
          }
          zip.finish();
        });
  }

  private static long checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }
}
