package org.palpate.routes;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.api.InputException;

/** The component as a plain Camel context finds it. */
class PalpateComponentTest {
  private final CamelContext camel = new DefaultCamelContext();
  private final BlockingQueue<Message> received = new LinkedBlockingQueue<>();
  private PalpateComponent palpate;

  @BeforeEach
  void start() {
    camel.start();
    palpate = camel.getComponent("palpate", PalpateComponent.class);
  }

  @AfterEach
  void stop() {
    camel.stop();
  }

  @Test
  void aMisspeltEndpointOrOptionIsRefusedWithAdvice() {
    assertThatThrownBy(() -> camel.getEndpoint("palpate:trian"))
        .hasMessageContaining("did you mean 'train'");
    assertThatThrownBy(() -> camel.getEndpoint("palpate:sample?cont=3"))
        .hasMessageContaining("did you mean 'count'");
    assertThatThrownBy(() -> camel.getEndpoint("palpate:events?only=scan-answerd"))
        .hasMessageContaining("scan-answered");
  }

  @Test
  void aWrongInstallationIsNamed(@TempDir Path folder) {
    palpate.setInstallation(folder.toString());
    assertThat(send("palpate:train", "study.yaml").getException())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(folder + " is no installation", "'installation'");
  }

  @Test
  void openTurnsAPathIntoItsFile() {
    Message opened = send("palpate:open", "results/report.html").getMessage();
    assertThat(opened.getBody()).isEqualTo(new File("results/report.html"));
    assertThat(opened.getHeader(Headers.FILE_NAME)).isEqualTo("report.html");
    assertThat(send("palpate:open", 7).getException()).hasMessageContaining("must be the path");
  }

  @Test
  void aRouteGetsOnlyTheEventsThatItAsksFor() throws Exception {
    listen("palpate:events?only=scan-refused", this::receive);
    palpate.announce(Event.stageFinished("train", Path.of("run")));
    palpate.announce(Event.scanRefused(Path.of("a.npy"), Path.of("m.zip"), "too \"short\""));

    Message event = received.poll(30, SECONDS);
    assertThat(event.getHeader(Headers.EVENT)).isEqualTo("scan-refused");
    assertThat(new ObjectMapper().readTree(event.getBody(String.class)).get("reason").asText())
        .isEqualTo("too \"short\"");
  }

  @Test
  void heldEventsReachARouteThatStartsLaterInOrder() throws Exception {
    palpate.holdEvents();
    palpate.announce(Event.stageFinished("generate", Path.of("run")));
    listen("palpate:events", this::receive);
    palpate.announce(Event.stageFinished("normalize", Path.of("run")));
    palpate.releaseEvents();
    palpate.announce(Event.stageFinished("train", Path.of("run")));

    for (String stage : List.of("generate", "normalize", "train")) {
      assertThat(received.poll(30, SECONDS).getHeader(Headers.STAGE)).isEqualTo(stage);
    }
  }

  @Test
  void aSlowRouteDelaysNeitherTheJobNorAnotherRoute() throws Exception {
    CountDownLatch finished = new CountDownLatch(1);
    listen("palpate:events?only=stage-finished", exchange -> finished.await());
    listen("palpate:events", this::receive);
    palpate.announce(Event.stageFinished("train", Path.of("run")));
    assertThat(received.poll(30, SECONDS)).isNotNull();
    finished.countDown();
  }

  private void receive(Exchange exchange) {
    received.add(exchange.getMessage().copy());
  }

  private void listen(String uri, Processor step) throws Exception {
    RouteBuilder.addRoutes(camel, routes -> routes.from(uri).process(step));
  }

  private Exchange send(String uri, Object body) {
    return camel.createProducerTemplate().send(uri, sent -> sent.getMessage().setBody(body));
  }
}
