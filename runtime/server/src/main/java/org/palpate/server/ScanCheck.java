package org.palpate.server;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.formats.Formats;
import org.palpate.formats.ScratchFolder;
import org.palpate.study.Causes;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.store.Arrivals;
import org.palpate.study.store.FileState;
import org.palpate.web.Backend;

/** Reads a file in the inbox, to learn whether it can be answered as it stands. */
final class ScanCheck {
  private static final int SIGNATURE_BYTES = 8;

  /** Why it cannot; {@code lasting} if no further bytes could mend it. */
  record Fault(FileState stamp, String reason, boolean lasting) {}

  private ScanCheck() {}

  /** Null for a scan that fits the model. The reason calls the file {@code shown}. */
  static @Nullable Fault examine(
      Arrivals.Settled arrival, String shown, Model model, Settings habits) throws IOException {
    if (arrival.stamp().size() > Backend.MAX_SCAN_BYTES) {
      return new Fault(arrival.stamp(), shown + ": " + Backend.TOO_LARGE, true);
    } else if (TextNames.isText(arrival.file())) {
      return read(arrival.file(), arrival.stamp(), shown, model, habits);
    }
    try (ScratchFolder scratch = new ScratchFolder()) {
      Path copy = Files.createDirectory(scratch.fresh()).resolve(TextNames.of(arrival.file()));
      return read(Files.copy(arrival.file(), copy), arrival.stamp(), shown, model, habits);
    }
  }

  private static @Nullable Fault read(
      Path file, FileState stamp, String shown, Model model, Settings habits) throws IOException {
    try {
      Posterior.read(model, file, file, habits);
      return null;
    } catch (InputException e) {
      return new Fault(
          stamp, Causes.describe(e).replace(file.toString(), shown), isWholeBinary(file));
    }
  }

  /** Text that is cut short still reads, as a smaller array; a binary format knows its length. */
  private static boolean isWholeBinary(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
      // A TIFF stack may lack its last pages.
      if (!start.startsWith("\u0093NUMPY")
          && !start.startsWith("PK")
          && !start.startsWith("\u0089HDF")) {
        return false;
      }
      Formats formats = new Formats();
      List<Formats.Entry> arrays = formats.list(file);
      if (arrays.size() == 1) {
        formats.read(file, null);
      }
      return true;
    } catch (InputException unreadable) {
      return false;
    }
  }
}
