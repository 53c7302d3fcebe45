package org.palpate.connectors.umbridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.palpate.connectors.Specimens.X;
import static org.palpate.connectors.Specimens.draw;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.Field;
import org.palpate.api.ForwardModel.Solver;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.connectors.process.ChildProcess;
import org.palpate.connectors.process.Launch;
import org.palpate.connectors.process.ProcessSettings;
import org.palpate.testing.Needs;

/** Against the {@code umbridge} package's own server. */
@Timeout(180)
@Tag("slow")
class UmBridgeModelTest {
  private static Running models;

  private record Running(ChildProcess process, Settings settings) implements AutoCloseable {
    static Running start(String script) throws Exception {
      int port;
      try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        port = free.getLocalPort();
      }
      CountDownLatch listening = new CountDownLatch(1);
      List<String> command =
          List.of(Needs.python("umbridge", "numpy"), "-B", "-u", script, "" + port);
      ChildProcess process =
          new Launch(command, Needs.checkout(""))
              .start(
                  line -> {
                    if (line.contains("Running on http://127.0.0.1")) {
                      listening.countDown();
                    }
                  });
      while (!listening.await(50, TimeUnit.MILLISECONDS)) {
        assertThat(process.isAlive()).as(process::log).isTrue();
      }
      return new Running(
          process, Settings.empty().with(UmBridgeModel.URL, "http://127.0.0.1:" + port + "/"));
    }

    @Override
    public void close() {
      process.close();
    }
  }

  @BeforeAll
  static void startServer() throws Exception {
    models = Running.start("bundles/connectors/src/test/python/umbridge_models.py");
  }

  @AfterAll
  static void stopServer() {
    if (models != null) {
      models.close();
    }
  }

  private static Settings model(String name) {
    return models.settings().with(UmBridgeModel.MODEL, name);
  }

  private static Field solve(Settings settings, double first) throws Exception {
    try (Solver solver = new UmBridgeModel().configure(settings, X)) {
      return solver.solve(draw(first));
    }
  }

  @Test
  void splitsTheFieldAndShapesTheOutput() throws Exception {
    Field y =
        solve(
            model("scale")
                .with(UmBridgeModel.CONFIG, Map.of("factor", 0.1))
                .with(UmBridgeModel.SHAPE, List.of(3, 2)),
            1);
    assertThat(y.values()).containsExactly(0.1, 0.2, 3 * 0.1, 0.4, 0.5, 6 * 0.1);
    assertThat(y.spec().shape()).containsExactly(3, 2);
  }

  @Test
  void sendsParameters() throws Exception {
    Settings settings =
        model("scale")
            .with(UmBridgeModel.CONFIG, Map.of("sizes", List.of(2)))
            .with(UmBridgeModel.INPUT, UmBridgeModel.Input.PARAMETERS);
    assertThat(solve(settings, 1).values()).containsExactly(0.25, 3);
    assertThat(
            solve(settings.with(UmBridgeModel.PARAMETERS, List.of("count", "radius")), 1).values())
        .containsExactly(3, 0.25);
  }

  @Test
  void readsBareNanAndInfinity() throws Exception {
    assertThat(Arrays.toString(solve(model("faulty"), 1).values()))
        .isEqualTo("[NaN, Infinity, -Infinity]");
  }

  @ParameterizedTest
  @CsvSource({
    "2, answers HTTP 500, 60",
    "3, reports InvalidOutput, 60",
    "4, did not finish within the timeout, 0.2"
  })
  void aFaultCostsOneDraw(double first, String message, double timeout) {
    assertThatThrownBy(() -> solve(model("faulty").with(ProcessSettings.TIMEOUT, timeout), first))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            SolveException.class, e -> assertThat(e.files()).containsKey("request.json"));
  }

  @Test
  void checksTheModelUpFront() {
    Map.of(
            models.settings(), "model is missing",
            model("scales"), "has scale, faulty, idle",
            model("idle"), "does not support Evaluate",
            model("scale").with(UmBridgeModel.CONFIG, Map.of("sizes", List.of(5))),
                "input gives 6 values",
            model("scale").with(UmBridgeModel.SHAPE, List.of(2, 2)), "hold the 6 values",
            model("scale").with(UmBridgeModel.URL, models.settings().get(UmBridgeModel.URL) + "x"),
                "HTTP 404",
            model("scale").with(UmBridgeModel.URL, "no address"), "url must be an address")
        .forEach(
            (settings, message) ->
                assertThatThrownBy(() -> new UmBridgeModel().configure(settings, X))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void theExampleServesAndItsLossIsTheMachinesFault() throws Exception {
    try (Running example = Running.start("examples/um-bridge/server.py");
        Solver solver =
            new UmBridgeModel()
                .configure(
                    example
                        .settings()
                        .with(
                            UmBridgeModel.CONFIG,
                            Map.of("rows", 2, "columns", 3, "height", 4, "pressure", 6)),
                    X)) {
      assertThat(solver.solve(draw(1)).values())
          .containsExactly(new double[] {-15, -8.4, -6, 0, 0, 0}, within(1e-9));
      example.close();
      assertThatThrownBy(() -> solver.solve(draw(1)))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("went away");
    }
  }
}
