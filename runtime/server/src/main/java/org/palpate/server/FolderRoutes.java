package org.palpate.server;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.camel.builder.RouteBuilder;
import org.palpate.study.Causes;
import org.palpate.study.Progress;

/** The routes that look at the home's folders. They poll, since file events do not cross shares. */
final class FolderRoutes extends RouteBuilder {
  private static final int PERIOD_MILLIS = 150;

  /** One look at a folder. */
  @FunctionalInterface
  interface Look {
    void take() throws Exception;
  }

  private final Map<String, Look> looks;
  private final Progress progress;

  FolderRoutes(Map<String, Look> looks, Progress progress) {
    this.looks = looks;
    this.progress = progress;
  }

  @Override
  public void configure() {
    looks.forEach(
        (folder, look) -> {
          RepeatedWarnings warnings = new RepeatedWarnings(progress);
          from("timer:palpate-" + folder + "?delay=0&period=" + PERIOD_MILLIS)
              .routeId("palpate-watch-" + folder)
              .process(
                  tick -> {
                    warnings.nextLook();
                    try {
                      look.take();
                    } catch (Exception | LinkageError | VirtualMachineError e) {
                      warnings.warn(folder + "/: " + Causes.describe(e));
                    }
                  });
        });
  }

  /** Waits for the looks that are under way. */
  void stopLooking() throws Exception {
    for (String folder : looks.keySet()) {
      getContext().getRouteController().stopRoute("palpate-watch-" + folder, 3, TimeUnit.SECONDS);
    }
  }
}
