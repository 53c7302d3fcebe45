package org.palpate.diffusion.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;

/**
 * A build of PyTorch on the class path.
 *
 * @param flavor {@code cpu}, or a CUDA version such as {@code cu124}
 * @param platform such as {@code linux-x86_64}
 */
public record NativeLibrary(String version, String flavor, String platform) {
  /** The one that runs on the processor, which every build of Palpate has. */
  public static NativeLibrary forProcessor() {
    return installed().stream()
        .filter(library -> !library.needsCuda())
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("no PyTorch for the processor is installed"));
  }

  static List<NativeLibrary> installed() {
    List<NativeLibrary> found = new ArrayList<>();
    try {
      for (URL url :
          Collections.list(
              NativeLibrary.class.getClassLoader().getResources("native/lib/pytorch.properties"))) {
        Properties properties = new Properties();
        try (InputStream in = url.openStream()) {
          properties.load(in);
        }
        // The version may end in the date of its build.
        String version = properties.getProperty("version", "").replaceFirst("-.*", "");
        found.add(
            new NativeLibrary(
                version,
                properties.getProperty("flavor", "cpu"),
                properties.getProperty("classifier", "")));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }

  boolean needsCuda() {
    return flavor.startsWith("cu");
  }
}
