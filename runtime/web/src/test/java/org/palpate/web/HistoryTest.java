package org.palpate.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.palpate.web.TestBackend.estimate;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.web.Backend.State;

/** The filters of the job list, and the table of quantities. */
class HistoryTest {
  private static TestServer server;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    server = new TestServer(folder, null);
    TestBackend backend = server.backend;
    backend.add("a/left.npy", State.DONE, Map.of("E", estimate(-0.5, "kPa")));
    backend.add("@b/=1+\"2\",é", State.DONE, Map.of("E", estimate(7, "Pa")), "odd\nscan");
    backend.add("a/deep/right.npy", State.FAILED);
    backend.add("gel.yaml", State.DONE);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource({
    "'', 3210, 4",
    "offset=1&limit=2, 21, 4",
    "state=failed, 2, 1",
    "'state=FAILED,dead&state=done&kind=scan', 210, 3",
    "folder=a, 20, 2",
    "model=other, '', 0",
    "search=NPY+left, 0, 1",
    "warned=true, 1, 1",
    "warned=false, 320, 3",
    "since=2026-01-02&until=2026-01-04, 21, 2",
    "since=2026-01-03T01:00:00+01:00, 32, 2",
    "until=1767225600001, 0, 1"
  })
  void filtersChooseJobsAndTheHeaderCountsAllMatches(String query, String numbers, String total)
      throws Exception {
    var answer = server.get("api/jobs?" + query);
    assertThat(answer.headers().firstValue("X-Total-Count")).hasValue(total);
    assertThat(answer.headers().firstValue("Palpate-Warning")).isEmpty();
    assertThat(String.join("", server.json("api/jobs?" + query).findValuesAsText("id")))
        .isEqualTo(numbers.replaceAll("\\d", "job-$0"));
  }

  @ParameterizedTest
  @CsvSource({"state=fialed", "limit=-1", "offset=9999999999", "since=20260101", "warned=maybe"})
  void aWrongFilterIsRefusedByName(String query) throws Exception {
    var answer = server.get("api/jobs?" + query);
    assertThat(answer.statusCode()).isEqualTo(400);
    assertThat(answer.body()).contains(query.split("=", -1));
  }

  @ParameterizedTest
  @CsvSource({"jobs", "quantities", "quantities.csv"})
  void anUnknownFilterIsNamedAndOnRequestRefused(String list) throws Exception {
    String path = "api/" + list + "?modle=gel";
    assertThat(server.get(path).headers().firstValue("Palpate-Warning").orElseThrow())
        .startsWith("the unknown filter 'modle' was ignored; did you mean 'model'?");
    assertThat(server.send("GET", path, "", "Prefer", "handling=strict").statusCode())
        .isEqualTo(400);
  }

  @Test
  void inTheCsvNamesStayTextAndUnitsStayApart() throws Exception {
    assertThat(server.get("api/quantities.csv").body())
        .isEqualTo(
            """
            \ufeff"job","model","folder","name","submitted","warnings","E median (Pa)","E low (Pa)",\
            "E high (Pa)","E median (kPa)","E low (kPa)","E high (kPa)"\r
            "job-1","gel","'@b","'=1+""2"",é","2026-01-02T00:00:00Z","odd
            scan",7.0,6.0,9.0,,,\r
            "job-0","gel","a","left.npy","2026-01-01T00:00:00Z","",,,,-0.5,-1.5,1.5\r
            """);
  }
}
