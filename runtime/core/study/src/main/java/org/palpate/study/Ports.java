package org.palpate.study;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;

/** Where the servers listen. */
public final class Ports {
  private Ports() {}

  /** True for a name or an address that only this machine can reach; nothing is looked up. */
  public static boolean isLoopback(String host) {
    return host.matches("(?i)localhost|127(\\.\\d+){3}|\\[?::1]?");
  }

  /**
   * A port that is free now.
   *
   * @param wanted 0 for any; null for the usual one, or any if that is taken
   * @param flags what the user may change, for the refusal
   */
  public static int free(
      String bind, @Nullable Integer wanted, int usual, String server, String flags) {
    String cause = "";
    for (int port : wanted == null ? List.of(usual, 0) : List.of(wanted)) {
      try (ServerSocket trial = new ServerSocket(port, 1, InetAddress.getByName(bind))) {
        return trial.getLocalPort();
      } catch (IOException | IllegalArgumentException e) {
        cause = "port " + port + " of " + bind + ": " + e.getMessage();
      }
    }
    throw new InputException(server + " cannot listen on " + cause + "; see " + flags);
  }
}
