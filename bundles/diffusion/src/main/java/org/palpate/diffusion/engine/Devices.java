package org.palpate.diffusion.engine;

import ai.djl.Device;
import ai.djl.engine.Engine;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.palpate.api.InputException;

/** Where networks run: {@code auto}, {@code cpu} or {@code cuda:N}. */
public final class Devices {
  /** The first GPU if there is one, and else the CPU. */
  public static final String AUTO = "auto";

  private static final Pattern NAME = Pattern.compile("auto|cpu|cuda(?::(\\d{1,3}))?");

  private static volatile String preferred = AUTO;

  private Devices() {}

  /** Chooses the device of all work in this process that names none. */
  public static void prefer(String name) {
    if (!name.equals(AUTO)) {
      named(name);
    }
    preferred = name;
  }

  /** The process's device. */
  public static Device preferred() {
    return named(preferred);
  }

  /** A device by its name. One that is not there is refused, never replaced by the CPU. */
  public static Device named(String name) {
    Matcher parts = NAME.matcher(name.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new InputException("the device must be auto, cpu or cuda:N, not '" + name + "'");
    }
    if (parts.group().equals("cpu")) {
      return Device.cpu();
    }
    Engine engine = PyTorch.engine();
    if (parts.group().equals(AUTO)) {
      return engine.defaultDevice();
    }
    int number = parts.group(1) == null ? 0 : Integer.parseInt(parts.group(1));
    if (number >= engine.getGpuCount()) {
      throw new InputException(
          "there is no device %s: the engine sees %d GPUs. It needs NVIDIA's driver and a build with -Pcuda; see docs/reference/install.md"
              .formatted(name, engine.getGpuCount()));
    }
    return Device.gpu(number);
  }
}
