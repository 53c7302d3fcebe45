package org.palpate.runtime.platform;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.palpate.study.Origin;

/** Finds the faults that show in a jar's bytes, before any of its code runs. */
final class JarInspection {
  private static final Pattern CONTRACT =
      Pattern.compile("org/palpate/(api|diffusion|diffusion/recipe)/[^/]+\\.class");
  private static final int CLASS_VERSION_OVER_JAVA = 44;
  private static final int CLASS_HEADER = 8;

  private JarInspection() {}

  static JarFound inspect(Path file) {
    try {
      return read(file);
    } catch (UnusableJarException e) {
      return new JarFound.Refused(file, e.clause());
    } catch (AccessDeniedException e) {
      return new JarFound.Refused(file, "cannot be read: permission denied");
    } catch (IOException | IllegalArgumentException e) {
      return new JarFound.Refused(file, "cannot be read: it is damaged, or only half copied");
    }
  }

  /** The file's bytes, hashed as they pass. */
  static DigestInputStream open(Path file) throws IOException {
    try {
      MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
      return new DigestInputStream(Files.newInputStream(file), sha256);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  static String digest(DigestInputStream consumed) {
    return HexFormat.of().formatHex(consumed.getMessageDigest().digest());
  }

  private static JarFound.Whole read(Path file) throws IOException, UnusableJarException {
    String digest;
    try (DigestInputStream in = open(file)) {
      in.transferTo(OutputStream.nullOutputStream());
      digest = digest(in);
    }
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      Attributes headers =
          Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new).getMainAttributes();
      Origin origin = origin(headers, digest);
      String classPath = Objects.toString(headers.getValue(Constants.BUNDLE_CLASSPATH), "");
      boolean hasCode = false;
      for (JarEntry entry : Collections.list(jar.entries())) {
        try (var in = new CheckedInputStream(jar.getInputStream(entry), new CRC32())) {
          String name = entry.getName();
          hasCode |=
              (name.endsWith(".jar") && classPath.contains(name))
                  ? checkEmbedded(new ZipInputStream(in))
                  : checkClass(name, in);
          in.transferTo(OutputStream.nullOutputStream());
          if (in.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("wrong checksum of " + name);
          }
        }
      }
      return new JarFound.Whole(file, origin, Files.getLastModifiedTime(file), hasCode);
    }
  }

  private static Origin origin(Attributes headers, String digest) throws UnusableJarException {
    String name = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
    if (name == null) {
      throw UnusableJarException.faulty(
          "it is a plain jar, not a plugin. Start a plugin with 'palpate new-plugin', and embed"
              + " libraries in the plugin that needs them");
    } else if (headers.getValue(Constants.FRAGMENT_HOST) != null) {
      throw UnusableJarException.faulty(
          "it is only a fragment of another jar. Embed it in the plugin that needs it");
    }
    String version = headers.getValue(Constants.BUNDLE_VERSION);
    try {
      return new Origin(
          name.split(";", -1)[0].strip(), Version.parseVersion(version).toString(), digest);
    } catch (IllegalArgumentException e) {
      throw UnusableJarException.faulty("its version '" + version + "' is not of the form 1.2.3");
    }
  }

  private static boolean checkEmbedded(ZipInputStream jar)
      throws IOException, UnusableJarException {
    boolean hasCode = false;
    for (ZipEntry entry = jar.getNextEntry(); entry != null; entry = jar.getNextEntry()) {
      hasCode |= checkClass(entry.getName(), jar);
    }
    return hasCode;
  }

  /** True for a class; refuses one that could not work here. */
  private static boolean checkClass(String name, InputStream in)
      throws IOException, UnusableJarException {
    if (!name.endsWith(".class") || name.endsWith("-info.class") || name.startsWith("META-INF/")) {
      return false;
    }
    if (CONTRACT.matcher(name).matches()) {
      throw UnusableJarException.faulty(
          "it holds its own copy of Palpate's classes. Build it again without embedding them");
    }
    byte[] header = in.readNBytes(CLASS_HEADER);
    if (header.length == CLASS_HEADER) {
      int needed = ByteBuffer.wrap(header).getChar(6) - CLASS_VERSION_OVER_JAVA;
      int running = Runtime.version().feature();
      if (needed > running) {
        throw UnusableJarException.faulty(
            "it was built for Java %d, and Palpate runs on Java %d. Build it with maven.compiler.release %d, or set JAVA_HOME to a newer Java"
                .formatted(needed, running, running));
      }
    }
    return true;
  }
}
