package org.palpate.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.palpate.runtime.Station.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.keyprovider.SimpleGeneratorHostKeyProvider;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.formats.WholeFiles;
import org.palpate.testing.Needs;

/** The example routes that reach other systems, against servers on loopback. */
class ExampleRoutesTest {
  private static final String PASSWORD = "a+b &c=d";
  private final List<String> variables = new ArrayList<>();
  private volatile boolean loginsAccepted;
  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    Station.publish(lab, "inclusion");
  }

  @AfterEach
  void forgetVariables() {
    variables.forEach(System::clearProperty);
  }

  @Test
  void scansComeFromSftpAndTheirQuantitiesGoToADatabase() throws Exception {
    Path remote = Files.createDirectories(lab.folder.resolve("remote/scans"));
    System.setProperty("h2.bindAddress", "127.0.0.1");
    org.h2.tools.Server h2Server = org.h2.tools.Server.createTcpServer("-tcpPort", "0").start();
    try (SshServer sftp = sftpServer(remote.getParent());
        Connection database = DriverManager.getConnection("jdbc:h2:mem:lab", "lab", PASSWORD);
        Statement sql = database.createStatement()) {
      String example = Files.readString(Needs.checkout("examples/routes/sftp-to-database.yaml"));
      sql.execute(
          example.replaceFirst("(?s).*(create table.*?integer\\)).*", "$1").replace("#", ""));
      set("SFTP_FOLDER", "127.0.0.1:" + sftp.getPort() + "/scans");
      set("SFTP_USER", "scanner");
      set("SFTP_PASSWORD", PASSWORD);
      set("DATABASE_URL", "jdbc:h2:tcp://127.0.0.1:" + h2Server.getPort() + "/mem:lab");
      set("DATABASE_USER", "lab");
      set("DATABASE_PASSWORD", PASSWORD);
      Files.move(lab.scan("s.npy", 10, 0.5, 3), remote.resolve("o'brien; drop.npy"));
      Files.writeString(remote.resolve("short.txt"), "10\n");

      try (Station station = withExample("sftp-to-database.yaml")) {
        station.awaitSaying("the route sftp-to-database cannot read from its source: Auth");
        loginsAccepted = true;
        eventually(
            () -> assertThat(remote.resolve("done/o'brien; drop.npy")).as(station.said()).exists());
        eventually(() -> assertThat(remote.resolve("failed/short.txt")).exists());
        assertThat(station.said())
            .contains("the route sftp-to-database failed: short.txt")
            .containsOnlyOnce("cannot read from its source")
            .doesNotContain(PASSWORD);

        Path result = station.home.resolve("results/inclusion/o'brien; drop");
        JsonNode quantities =
            new ObjectMapper().readTree(result.resolve("summary.json").toFile()).get("quantities");
        List<String> stored = new ArrayList<>();
        try (ResultSet row = sql.executeQuery("select * from quantities")) {
          while (row.next()) {
            stored.add(row.getString("quantity"));
            JsonNode estimate = quantities.get(row.getString("quantity"));
            assertThat(row.getString("scan")).isEqualTo("o'brien; drop.npy");
            assertThat(row.getString("result")).isEqualTo(result.toString());
            for (String figure : List.of("median", "low", "high")) {
              assertThat(row.getDouble(figure)).isEqualTo(estimate.get(figure).asDouble());
            }
          }
        }
        assertThat(quantities.fieldNames())
            .toIterable()
            .isNotEmpty()
            .containsExactlyElementsOf(stored);
      }
    } finally {
      h2Server.stop();
    }
  }

  @Test
  void aWarningCallsAWebhookUntilItAnswers() throws Exception {
    List<String> calls = new CopyOnWriteArrayList<>();
    HttpServer hook =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    hook.createContext(
        "/",
        call -> {
          calls.add(
              String.join(
                  "\n",
                  call.getRequestMethod() + " " + call.getRequestURI(),
                  call.getRequestHeaders().keySet().toString(),
                  new String(call.getRequestBody().readAllBytes(), UTF_8)));
          call.sendResponseHeaders(calls.size() == 1 ? 500 : 204, -1);
          call.close();
        });
    hook.start();
    set("WEBHOOK_URL", "http://127.0.0.1:" + hook.getAddress().getPort() + "/hook?token=7");
    try (Station station = withExample("webhook.yaml")) {
      station.put("inbox/inclusion/usual.txt", "10 0.5 3\n");
      station.awaitFile("results/inclusion/usual");
      station.put("inbox/inclusion/größe.txt", "1000 50 300\n");
      eventually(() -> assertThat(calls).as(station.said()).hasSize(2));

      assertThat(calls.get(1)).isEqualTo(calls.get(0));
      String[] call = calls.get(1).split("\n", 3);
      assertThat(call[0]).isEqualTo("POST /hook?token=7");
      assertThat(call[1]).doesNotContainIgnoringCase("palpate");
      JsonNode event = new ObjectMapper().readTree(call[2]);
      assertThat(event.get("name").asText()).isEqualTo("größe");
      assertThat(event.get("warnings")).isNotEmpty();
    } finally {
      hook.stop(0);
    }
  }

  private SshServer sftpServer(Path root) throws Exception {
    SshServer server = SshServer.setUpDefaultServer();
    SimpleGeneratorHostKeyProvider keys = new SimpleGeneratorHostKeyProvider();
    server.setHost("127.0.0.1");
    server.setKeyPairProvider(keys);
    server.setPasswordAuthenticator(
        (user, password, session) ->
            loginsAccepted && user.equals("scanner") && password.equals(PASSWORD));
    server.setSubsystemFactories(List.of(new SftpSubsystemFactory()));
    server.setFileSystemFactory(new VirtualFileSystemFactory(root));
    server.start();
    String key = PublicKeyEntry.toString(keys.loadKeys(null).get(0).getPublic());
    Files.writeString(
        lab.folder.resolve("a home/known_hosts"), "[127.0.0.1]:" + server.getPort() + " " + key);
    return server;
  }

  /** A placeholder takes a system property where the environment has no such variable. */
  private void set(String variable, String value) {
    variables.add(variable);
    System.setProperty(variable, value);
  }

  private Station withExample(String name) throws IOException {
    WholeFiles.write(
        lab.folder.resolve("a home/routes").resolve(name),
        Files.readString(Needs.checkout("examples/routes/" + name)));
    Station station = new Station(lab);
    assertThat(station.said()).contains("the routes of " + name + " run");
    return station;
  }
}
