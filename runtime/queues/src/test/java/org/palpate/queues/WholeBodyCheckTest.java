package org.palpate.queues;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.jms.BytesMessage;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.JMSRuntimeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.study.Progress;

/** A real broker that has room for its journal, but none for the files that hold bodies. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class WholeBodyCheckTest {
  private static final EmbeddedBroker.Options OPTIONS =
      new EmbeddedBroker.Options("127.0.0.1", 0, "palpate", "secret", null, "");
  private static final int BYTES = 1000;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {JMSContext.AUTO_ACKNOWLEDGE, JMSContext.SESSION_TRANSACTED})
  void aBodyThatCannotBeStoredIsRefusedAndNeverDelivered(int mode) throws Exception {
    List<Path> links;
    try (EmbeddedBroker broker = new EmbeddedBroker(folder, OPTIONS, Progress.SILENT);
        ActiveMQConnectionFactory connections = broker.inProcess().connections();
        JMSContext client = connections.createContext(mode)) {
      send(client);
      links = linkTheNextFilesToAFullDevice();
      assertThatThrownBy(() -> send(client)).isInstanceOf(JMSRuntimeException.class);
    }
    for (Path link : links) {
      Files.deleteIfExists(link);
    }
    List<Long> sizes = new ArrayList<>();
    try (EmbeddedBroker broker = new EmbeddedBroker(folder, OPTIONS, Progress.SILENT);
        RawJms client = new RawJms(broker.inProcess())) {
      client.remove(
          Queues.SCANS,
          "TRUE",
          message ->
              sizes.add(Files.size(WireFormat.read(message, folder.resolve("a")).requireBody())));
    }
    assertThat(sizes).containsExactly((long) BYTES);
  }

  private static void send(JMSContext client) throws JMSException {
    BytesMessage message = client.createBytesMessage();
    message.setIntProperty("PalpateVersion", 1);
    message.setStringProperty("PalpateKind", JobMessage.Kind.SCAN.name());
    message.setBooleanProperty("PalpateBody", true);
    message.setObjectProperty("JMS_AMQ_InputStream", new ByteArrayInputStream(new byte[BYTES]));
    client.createProducer().send(Queues.SCANS, message);
    if (client.getTransacted()) {
      client.commit();
    }
  }

  /** Artemis names each file after its message's number, and the numbers rise. */
  private List<Path> linkTheNextFilesToAFullDevice() throws IOException {
    Path last;
    try (Stream<Path> files = Files.walk(folder)) {
      last = files.filter(file -> file.toString().endsWith(".msg")).findAny().orElseThrow();
    }
    long number = Long.parseLong(last.getFileName().toString().replace(".msg", ""));
    List<Path> links = new ArrayList<>();
    for (int ahead = 1; ahead <= 50; ahead++) {
      Path next = last.resolveSibling((number + ahead) + ".msg");
      links.add(Files.createSymbolicLink(next, Path.of("/dev/full")));
    }
    return links;
  }
}
