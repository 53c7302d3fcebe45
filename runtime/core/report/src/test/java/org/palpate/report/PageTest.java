package org.palpate.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.palpate.api.Field;

class PageTest {
  @Test
  void textStaysText() {
    String text = "<i>a</i> & \"b\" &amp; %s µ";
    Document page =
        Jsoup.parse(
            new Page(text)
                .heading(text)
                .paragraph(text)
                .facts(Map.of(text, text))
                .table(List.of(text), List.of(List.of(text)))
                .picture(new Chart(text).picture(text, text))
                .code(text, text)
                .warnings(List.of(text))
                .html());
    assertThat(page.select("title, h1, h2, p, dt, dd, th, td, figcaption, summary, code, li"))
        .hasSize(12)
        .allMatch(element -> element.text().equals(text));
    assertThat(page.select("img").attr("alt")).isEqualTo(text);
    assertThat(page.select("img").attr("src")).startsWith("data:image/png;base64,");
    assertThat(page.select("i, script, link")).isEmpty();
  }

  @Test
  void thePolicyAllowsItsOwnStyleOnly() throws Exception {
    Document page = Jsoup.parse(new Page("a").html());
    byte[] style = page.selectFirst("style").data().getBytes(StandardCharsets.UTF_8);
    String hash =
        Base64.getEncoder().encodeToString(MessageDigest.getInstance("SHA-256").digest(style));
    assertThat(page.select("meta[http-equiv]").attr("content"))
        .contains("default-src 'none'", "style-src 'sha256-" + hash + "';");
  }

  @Test
  void showsAPosteriorWithItsWarningsFirst() {
    Field field = Views.ramp().mean();
    double none = Double.NaN;
    List<QuantityEstimate> quantities =
        List.of(
            new QuantityEstimate("E", "kPa", 1000.123, 0.052, 1000.1, 1000.04, 1000.21, 1000.0),
            new QuantityEstimate("diameter", "", none, none, none, none, none, null));
    PosteriorView view =
        new PosteriorView(
            "left",
            field,
            null,
            field,
            field,
            List.of(field),
            2,
            quantities,
            List.of("unfamiliar"),
            List.of("resampled"),
            null);
    Document page =
        Jsoup.parse(
            new Page("a").paragraph("b").posterior(view, PosteriorPictures.of(view)).html());
    assertThat(page.selectFirst("main").child(0).text()).isEqualTo("Warning left: unfamiliar");
    assertThat(page.select("img").eachAttr("alt")).containsExactly("posterior", "samples");
    assertThat(page.select(".notes").text()).isEqualTo("resampled");
    assertThat(page.select("tbody tr").eachText())
        .containsExactly(
            "E (kPa) 1000.123 0.052 1000.1 1000.04 to 1000.21 1000", "diameter – – – – –");
  }
}
