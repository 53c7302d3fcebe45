package org.palpate.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.study.Progress;
import org.palpate.web.Backend;

/** Route files that come, change and go together, in a real Camel context. */
class RouteFilesTest implements Progress {
  private static final String TEMPLATE =
      """
      - routeTemplate:
          id: echo
          parameters: [name: word]
          from: {uri: "direct:{{word}}", steps: [setBody: {constant: "{{word}}"}]}
      """;

  private final CamelContext camel = new DefaultCamelContext();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private Home home;
  private CustomRoutes routes;

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    home = new Home(folder).prepared();
    camel.start();
    routes = new CustomRoutes(home, camel, this);
  }

  @AfterEach
  void stop() {
    camel.stop();
  }

  @Test
  void anyFilesCanGoAtOnce() throws Exception {
    put("a.yaml", "- from: {stepps: []}");
    put("b.yaml", "- from: {uri: 'fiel:x', steps: [log: x]}");
    put("c.yaml", route("good"));
    put("d.yaml", "");
    put("e.yaml", "# Nothing yet.\n");
    put("f.yaml", "{{{");
    routes.startAll();
    assertThat(running()).containsExactly("good");
    int warned = warnings.size();

    delete("a.yaml", "b.yaml", "c.yaml", "d.yaml", "e.yaml");

    assertThat(running()).isEmpty();
    assertThat(routes.cards()).extracting(Backend.RouteCard::file).containsExactly("f.yaml");
    assertThat(warnings).as("the file that stays is not reported again").hasSize(warned);
  }

  @Test
  void aFileStartsOnceItsIdIsFree() throws Exception {
    put("a.yaml", route("wanted"));
    put("b.yaml", route("wanted"));
    put("c.yaml", route("wanted"));
    routes.startAll();
    assertThat(warnings).hasSize(2).allMatch(text -> text.contains("has the id 'wanted'"));

    delete("a.yaml");
    assertThat(routes.cards().get(0).routes()).containsExactly("wanted");

    put("b.yaml", route("other"));
    lookTwice();
    assertThat(running()).containsExactlyInAnyOrder("wanted", "other");
    assertThat(routes.cards()).extracting(Backend.RouteCard::problem).containsOnlyNulls();
  }

  @Test
  void routesOfATemplateStartInAnyOrderAndStopWithTheirFile() throws Exception {
    put(
        "a.yaml",
        "- templatedRoute: {routeTemplateRef: echo, parameters: [{name: word, value: hi}]}");
    put("z.yaml", TEMPLATE);
    routes.startAll();
    assertThat(warnings).isEmpty();
    assertThat(camel.createProducerTemplate().requestBody("direct:hi", "")).isEqualTo("hi");

    put("z.yaml", TEMPLATE + "# Saved again.\n");
    lookTwice();
    delete("a.yaml");
    assertThat(running()).isEmpty();
    assertThat(warnings).isEmpty();
  }

  @Test
  void aPasswordIsNotShownWithAProblem() throws Exception {
    put("a.yaml", "- from: {uri: 'nosuch://host?password=sesame', steps: [log: x]}");
    routes.startAll();
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("nosuch", "components/")
        .doesNotContain("sesame");
  }

  private static String route(String id) {
    return "- route: {id: %1$s, from: {uri: 'direct:%1$s', steps: [log: x]}}".formatted(id);
  }

  private void put(String name, String text) throws IOException {
    Files.writeString(home.routes().resolve(name), text);
  }

  private void delete(String... names) throws IOException {
    for (String name : names) {
      Files.delete(home.routes().resolve(name));
    }
    routes.look();
  }

  /** A changed file is loaded once it has settled. */
  private void lookTwice() throws Exception {
    routes.look();
    Thread.sleep(450);
    routes.look();
  }

  private List<String> running() {
    return camel.getRoutes().stream().map(Route::getId).toList();
  }
}
