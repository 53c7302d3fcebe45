package org.palpate.connectors.process;

import java.time.Duration;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** The settings that all connectors share. */
public final class ProcessSettings {
  public static final Setting<Double> TIMEOUT =
      Setting.number("timeout", "The longest that one call may take")
          .unit("s")
          .above(0)
          .atMost(1e9)
          .orElse(3600.0)
          .operational();
  public static final Setting<Integer> JOBS =
      Setting.integer("jobs", "How many calls run at once; by default, one for each core")
          .atLeast(1)
          .atMost(4096)
          .optional()
          .operational();

  private ProcessSettings() {}

  /** The time that one call may take. */
  public static Duration timeout(Settings settings) {
    return Duration.ofMillis((long) Math.ceil(settings.get(TIMEOUT) * 1000));
  }

  /** How many calls may run at once. */
  public static int jobs(Settings settings) {
    return settings.find(JOBS).orElseGet(Runtime.getRuntime()::availableProcessors);
  }
}
