package org.palpate.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The API, and who may use it. */
class HttpTest {
  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    Station.publish(lab, "chain");
  }

  @Test
  void aScanGoesInAndItsFilesComeOut() throws Exception {
    try (Station station = new Station(lab)) {
      // This is the type that curl gives a file.
      var accepted =
          station.ask(
              "POST",
              "api/models/chain/scans?name=%C3%A9%20x.txt",
              "10 0.5 3\n",
              "Content-Type",
              "application/x-www-form-urlencoded");
      assertThat(accepted.statusCode()).as(accepted.body()).isEqualTo(202);
      String job = "api/jobs/" + station.awaitJob("DONE");
      assertThat(station.home.resolve("results/chain/é x/summary.json"))
          .hasContent(station.ask("GET", job + "/files/summary.json", "").body());
      assertThat(station.ask("POST", job + "/cancel", "").statusCode()).isEqualTo(409);

      assertThat(station.ask("POST", "api/models/chain/scans?name=..%2Fx.txt", "1").statusCode())
          .isEqualTo(400);
      assertThat(
              station
                  .ask("POST", "api/models/..%2Fstudies/scans?name=x.yaml", Lab.STUDY)
                  .statusCode())
          .isEqualTo(404);
      station.ask("POST", "api/models/chain/scans?name=study.yaml", Lab.STUDY);
      station.awaitJob("FAILED");
      assertThat(station.home.resolve("failed/study.yaml")).hasContent(Lab.STUDY);
      assertThat(station.ask("GET", "metrics", "").body())
          .contains("palpate_scans_answered_total 1\n", "palpate_scans_refused_total 1\n");
      assertThat(station.get("health").get("status").asText()).isEqualTo("up");
      Station.eventually(
          () -> assertThat(station.home.resolve(".palpate/uploads")).isEmptyDirectory());
    }
  }

  @Test
  void anUploadsOptionsGiveWhatTheSameFlagsGive() throws Exception {
    Path scan = Files.writeString(lab.folder.resolve("a.txt"), "-10 -0.5 -3");
    Path habits = Files.writeString(lab.folder.resolve("scanner.yaml"), "sign: -1");
    Path out = lab.folder.resolve("out");
    try (Station station = new Station(lab)) {
      Path model = station.home.resolve("models/chain.zip");
      lab.palpate(
              "sample",
              model,
              scan,
              "--out",
              out,
              "--count",
              7,
              "--seed",
              5,
              "--steps",
              3,
              "--format",
              "mat",
              "--habits",
              habits)
          .succeeds();
      String kept = station.ask("POST", "api/files?name=h.yaml", Files.readString(habits)).body();
      String query = "?name=a.txt&folder=p&count=7&seed=5&steps=3&format=mat&habits=";
      String id = new ObjectMapper().readTree(kept).get("id").asText();
      station.ask("POST", "api/models/chain/scans" + query + id, Files.readString(scan));
      JsonNode job = station.get("api/jobs/" + station.awaitJob("DONE"));
      assertThat(job.get("folder").asText()).isEqualTo("p");
      Path result = station.home.resolve(job.get("result").asText());
      assertThat(result.resolve("samples.npy"))
          .hasSameBinaryContentAs(out.resolve("a/samples.npy"));
      assertThat(result.resolve("mean.mat")).exists();
      // The file exists on the server, and is still out of an upload's reach.
      String local = URLEncoder.encode(habits.toString(), UTF_8);
      assertThat(station.ask("POST", "api/models/chain/scans" + query + local, "1").statusCode())
          .isEqualTo(400);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--bind", "--broker-bind"})
  void listeningToOtherMachinesNeedsAPassword(String flag) {
    lab.palpate("serve", "--home", lab.folder.resolve("home"), flag, "0.0.0.0")
        .fails(2, flag, "needs a password");
  }

  @Test
  void tlsAndThePasswordGuardThePageAndTheBroker() throws Exception {
    Path store = lab.folder.resolve("keys.p12");
    List<String> keytool =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/keytool", "-keystore", store.toString()));
    keytool.addAll(
        List.of(
            "-genkeypair -keyalg EC -storepass secret -dname CN=test -ext san=ip:127.0.0.1"
                .split(" ")));
    assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
    Path secret = Files.writeString(lab.folder.resolve("secret"), "secret");
    try (Station station =
        new Station(
            lab,
            "--key-store",
            store,
            "--key-store-password-file",
            secret,
            "--password-file",
            secret)) {
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(KeyStore.getInstance(store.toFile(), "secret".toCharArray()));
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, trust.getTrustManagers(), null);
      station.http = HttpClient.newBuilder().sslContext(tls).build();
      assertThat(station.addresses.page()).startsWith("https:");
      assertThat(station.ask("GET", "", "").statusCode()).isEqualTo(401);
      assertThat(
              station
                  .ask("POST", "api/models/chain/scans", "1", "Authorization", "Bearer guess")
                  .statusCode())
          .isEqualTo(401);
      assertThat(station.ask("GET", "metrics", "", "Authorization", "Bearer secret").statusCode())
          .isEqualTo(200);
      String basic = Base64.getEncoder().encodeToString("me:secret".getBytes(UTF_8));
      assertThat(
              station
                  .ask(
                      "POST",
                      "api/models/chain/scans",
                      "10 0.5 3",
                      "Authorization",
                      "Basic " + basic)
                  .statusCode())
          .isEqualTo(202);
      String url =
          station.addresses.broker() + "&trustStorePath=" + store + "&trustStorePassword=secret";
      lab.palpate("dead-letters", "--broker", url, "--broker-password-file", station.passwordFile)
          .succeeds();
    }
  }
}
