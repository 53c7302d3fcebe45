package org.palpate.connectors.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.palpate.testing.Needs;

/** What tests ask about the processes that they started. */
public final class Processes {
  /** Prints the ids of itself, a child, an orphan and a child in another session, then waits. */
  static final String FAMILY =
      "trap '' TERM; sleep 600 & a=$!; b=$(sleep 600 >/dev/null 2>&1 & echo $!);"
          + " setsid sleep 600 & echo $$ $a $b $!; wait";

  private Processes() {}

  /** Skips the test where sessions cannot be followed. */
  public static void needLinux() {
    Needs.require(ProcessTree.hasSessions(), "Linux with setsid");
  }

  /** False also for a zombie, which a container without an init process never collects. */
  public static boolean runs(String pid) {
    try {
      return !Files.readString(Path.of("/proc", pid, "stat"), ISO_8859_1).contains(") Z ");
    } catch (IOException gone) {
      return false;
    }
  }

  /** Waits until the condition holds; the test's own timeout ends a wait in vain. */
  public static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(20);
    }
  }
}
