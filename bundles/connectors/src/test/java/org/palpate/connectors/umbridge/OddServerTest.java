package org.palpate.connectors.umbridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.palpate.connectors.Specimens.X;
import static org.palpate.connectors.Specimens.draw;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.palpate.api.Field;
import org.palpate.api.ForwardModel.Solver;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.connectors.process.ProcessSettings;
import org.palpate.testing.Mutations;

/** Answers that the Python server never gives. */
@Timeout(120)
@Tag("slow")
class OddServerTest {
  private final Map<String, Reply> replies = new ConcurrentHashMap<>();
  private HttpServer server;

  @BeforeEach
  void start() throws IOException {
    replies.put("/Info", new Reply(200, "{\"protocolVersion\": 1.0, \"models\": [\"m\"]}"));
    replies.put("/ModelInfo", new Reply(200, "{\"support\": {\"Evaluate\": true}}"));
    replies.put("/InputSizes", new Reply(200, "{\"inputSizes\": [6]}"));
    replies.put("/OutputSizes", new Reply(200, "{\"outputSizes\": [2]}"));
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = replies.get(exchange.getRequestURI().getPath());
      exchange.getResponseHeaders().add("Location", "/Moved");
      exchange.sendResponseHeaders(reply.status(), 0);
      exchange.getResponseBody().write(reply.text().getBytes(UTF_8));
    }
  }

  private Solver configure() {
    String url = "http://127.0.0.1:" + server.getAddress().getPort();
    return new UmBridgeModel().configure(Settings.empty().with(UmBridgeModel.URL, url), X);
  }

  private Field evaluate(int status, String text) throws Exception {
    replies.put("/Evaluate", new Reply(status, text));
    return configure().solve(draw(1));
  }

  @Test
  void followsNoRedirect() {
    replies.put("/Moved", replies.put("/Info", new Reply(302, "")));
    assertThatThrownBy(this::configure)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("does not follow");
  }

  @Test
  @Timeout(20)
  void theStudysTimeoutHoldsForEveryRequest() {
    // A server that never finishes its answer.
    server.createContext("/InputSizes", exchange -> exchange.sendResponseHeaders(200, 0));
    Settings settings =
        Settings.empty()
            .with(UmBridgeModel.URL, "http://127.0.0.1:" + server.getAddress().getPort())
            .with(ProcessSettings.TIMEOUT, 2.0);
    assertThatThrownBy(() -> new UmBridgeModel().configure(settings, X))
        .hasMessageContaining("gave no answer in time");
  }

  @Test
  void refusesAnotherProtocol() {
    replies.put("/Info", new Reply(200, "{\"protocolVersion\": 2.0}"));
    assertThatThrownBy(this::configure)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("version 2.0");
  }

  @Test
  void readsNullAsNan() throws Exception {
    assertThat(evaluate(200, "{\"output\": [[1, null]]}").get(1)).isNaN();
  }

  @Test
  void aDamagedAnswerIsReadOrCostsItsDraw() throws Exception {
    try (Solver solver = configure()) {
      Mutations.survive(
          "{\"output\": [[-1.5e-3, nan]]}".getBytes(UTF_8),
          100,
          bytes -> {
            replies.put("/Evaluate", new Reply(200, new String(bytes, UTF_8)));
            assertThat(solver.solve(draw(1)).size()).isEqualTo(2);
          },
          SolveException.class);
    }
  }

  @Test
  void tellsABadAnswerFromAnAbsentServer() {
    assertThatThrownBy(() -> evaluate(200, "{\"output\": [[1]]}"))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("[1] instead of [2]");
    assertThatThrownBy(() -> evaluate(200, " ".repeat(2 << 20)))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("longer than");
    assertThatThrownBy(() -> evaluate(503, "no backend"))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("no backend");
  }
}
