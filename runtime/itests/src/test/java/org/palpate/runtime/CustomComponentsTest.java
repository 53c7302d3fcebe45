package org.palpate.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.palpate.runtime.Station.eventually;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.formats.WholeFiles;
import org.palpate.testing.Needs;

/** The components that custom routes can use, and route files across a restart. */
class CustomComponentsTest {
  @TempDir private Path folder;

  @Test
  void theShippedComponentsWorkTogether() throws Exception {
    try (ServerSocket smtp = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Station station = new Station(new Lab(folder))) {
      station.put(
          "routes/all.yaml",
          """
          - beans:
              - name: store
                type: org.springframework.jdbc.datasource.DriverManagerDataSource
                properties: {url: "jdbc:sqlite:{{home}}/store.db"}
          - from:
              uri: timer:once?repeatCount=1&delay=0
              steps:
                - setBody: {constant: '{"rows": [{"n": 2}, {"n": 40}, {"n": -1}]}'}
                - to: exec:cat
                - convertBodyTo: String
                - setHeader: {name: large, jsonpath: {expression: "$.rows[?(@.n > 10)].n", unpackArray: true}}
                - to: "sql:select :#large + 2 as answer, 'a,b' as name?dataSource=#store"
                - marshal: {csv: {}}
                - convertBodyTo: String
                - setVariable: {name: table, simple: "${body}"}
                - marshal: {zipFile: {}}
                - to: file:{{home}}?fileName=table.zip
                - setBody: {variable: table}
                - removeHeaders: {pattern: "*"}
                - to: smtp://127.0.0.1:%d?to=lab@example.org&from=palpate@example.org&subject=Table
          """
              .formatted(smtp.getLocalPort()));
      smtp.setSoTimeout(Integer.getInteger("patience", 90) * 1000);
      try (ZipInputStream zip =
          new ZipInputStream(Files.newInputStream(station.awaitFile("table.zip")))) {
        assertThat(receiveMail(smtp)).contains("Subject: Table", "42,\"a,b\"");
        zip.getNextEntry();
        assertThat(new String(zip.readAllBytes(), UTF_8)).isEqualTo("42,\"a,b\"\r\n");
      }
    }
  }

  @Test
  void noneOfThemIsOnTheClassPathOfCommands() {
    Path installation = Path.of(System.getProperty("palpate.home"));
    String jars = "glob:**camel-{csv,exec,ftp,http,jackson,jsonpath,mail,sql,zipfile}-4*.jar";
    assertThat(installation.resolve("components")).isDirectoryContaining(jars);
    assertThat(installation.resolve("lib")).isDirectoryNotContaining(jars);
  }

  @Test
  void whatWorksWhenDroppedInWorksAfterARestart() throws Exception {
    Lab lab = new Lab(folder);
    Station.publish(lab, "field");
    try (Station station = new Station(lab)) {
      station.put("routes/answer.yaml", answeringRouteOfTheManual());
      station.put("routes/ping.yaml", answering("platform-http:/ping", "constant: pong"));
      station.put(
          "routes/needs-jar.yaml",
          "- from: {uri: 'platform-http:/state', steps: [to: 'controlbus:route?routeId=ping-1&action=status']}");
      station.put(
          "routes/a-needs-bean.yaml",
          answering("platform-http:/bean", "method: {ref: list, method: size}"));
      station.awaitSaying("The jars of further components go in components/");
      station.put("routes/z-bean.yaml", "- beans: [{name: list, type: java.util.ArrayList}]");
      station.put("components/damaged.jar", "no jar");
      WholeFiles.write(
          station.home.resolve("components/camel-controlbus.jar"),
          out ->
              Files.copy(
                  Needs.checkout("runtime/itests/target/dependency/camel-controlbus.jar"), out));
      station.awaitSaying("damaged.jar cannot be read as a jar");
      eventually(() -> assertAllAnswer(station));
    }
    try (Station station = new Station(lab)) {
      assertAllAnswer(station);
      assertThat(station.said()).doesNotContain(".yaml: ");
      String summary =
          station.ask("POST", "answer?PalpateName=mine", "10 0.5 3\n", "PalpateModel", "no").body();
      assertThat(station.home.resolve("results/answers/scan/summary.json")).hasContent(summary);
    }
  }

  private static String answeringRouteOfTheManual() throws IOException {
    return Manual.blocks(Needs.checkout("docs/extending/routes.md")).stream()
        .map(Manual.Block::text)
        .filter(text -> text.contains("platform-http:/answer"))
        .findFirst()
        .orElseThrow()
        .replace("model=plate", "model=RAW({{home}}/models/field.zip)");
  }

  private static String answering(String uri, String expression) {
    return "- from: {uri: '%s', steps: [setBody: {%s}, convertBodyTo: String]}"
        .formatted(uri, expression);
  }

  private static void assertAllAnswer(Station station) throws Exception {
    assertThat(station.ask("GET", "ping", "").body()).as(station.said()).isEqualTo("pong");
    assertThat(station.ask("GET", "state", "").body()).as(station.said()).isEqualTo("Started");
    assertThat(station.ask("GET", "bean", "").body()).as(station.said()).isEqualTo("0");
  }

  /** Plays an SMTP server for one message, and returns all that the client sent. */
  private static String receiveMail(ServerSocket server) throws IOException {
    try (Socket client = server.accept()) {
      BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
      PrintStream out = new PrintStream(client.getOutputStream(), true, UTF_8);
      StringBuilder sent = new StringBuilder();
      out.print("220 ready\r\n");
      boolean inData = false;
      for (String line = in.readLine();
          line != null && !line.equals("QUIT");
          line = in.readLine()) {
        sent.append(line).append('\n');
        if (line.equals("DATA")) {
          inData = true;
          out.print("354 go on\r\n");
        } else if (!inData || line.equals(".")) {
          inData = false;
          out.print("250 ok\r\n");
        }
      }
      out.print("221 bye\r\n");
      return sent.toString();
    }
  }
}
