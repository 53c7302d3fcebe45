package org.palpate.report;

import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Builds a self-contained HTML page. It loads nothing, it can run no script but the explorer's, and
 * all text stays text.
 */
public final class Page {
  private static final String STYLE = Resources.text("page.css");

  private final String title;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final StringBuilder body = new StringBuilder();
  private final StringBuilder explorerData = new StringBuilder();

  /** An empty page. */
  public Page(String title) {
    this.title = title;
  }

  /** Adds warnings, which stand at the very top whenever they are added. Each shows once. */
  public Page warnings(List<String> more) {
    warnings.addAll(more);
    return this;
  }

  /** Starts a section. */
  public Page heading(String text) {
    return add(element("h2", text));
  }

  /** Adds a paragraph. */
  public Page paragraph(String text) {
    return add(element("p", text));
  }

  /** Adds a list of notes, unless it is empty. */
  public Page notes(List<String> notes) {
    return notes.isEmpty() ? this : add("<ul class=\"notes\">" + elements("li", notes) + "</ul>");
  }

  /** Adds names and their values, in the map's order. */
  public Page facts(Map<String, String> facts) {
    StringBuilder list = new StringBuilder();
    facts.forEach((name, value) -> list.append(element("dt", name)).append(element("dd", value)));
    return add("<dl>" + list + "</dl>");
  }

  /** Adds a table. */
  public Page table(List<String> header, List<List<String>> rows) {
    add(
        "<div class=\"table\"><table><thead><tr>"
            + elements("th", header)
            + "</tr></thead><tbody>");
    rows.forEach(row -> add("<tr>" + elements("td", row) + "</tr>"));
    return add("</tbody></table></div>");
  }

  /** Adds a picture. Small ones in a row stand side by side. */
  public Page picture(Picture picture) {
    return add(
        "<figure><img alt=\"%s\" width=\"%s\" src=\"data:image/png;base64,%s\">%s</figure>"
            .formatted(
                escape(picture.name()),
                picture.displayWidth(),
                Base64.getEncoder().encodeToString(picture.png()),
                element("figcaption", picture.caption())));
  }

  /** Adds a listing, folded away behind a label. */
  public Page code(String label, String text) {
    return add(
        "<details>"
            + element("summary", label)
            + "<pre>"
            + element("code", text)
            + "</pre></details>");
  }

  /**
   * Adds a posterior's pictures, notes and quantities, without a heading. Of the pictures it leaves
   * out those that the overview repeats. The posterior's warnings join the page's, under its name.
   */
  public Page posterior(PosteriorView view, List<Picture> pictures) {
    for (String warning : view.warnings()) {
      if (!warnings.contains(warning)) {
        warnings.add(view.name() + ": " + warning);
      }
    }
    show(pictures, PosteriorPictures.OVERVIEW);
    notes(view.notes());
    if (!view.quantities().isEmpty()) {
      quantities(view.quantities());
    }
    show(pictures, PosteriorPictures.CORNER);
    show(pictures, PosteriorPictures.SAMPLES);
    if (PosteriorPictures.images(view.scan()) > PosteriorPictures.SCAN_CHANNELS_IN_OVERVIEW) {
      show(pictures, PosteriorPictures.SCAN);
    }
    show(pictures, PosteriorPictures.RESIDUAL);
    return this;
  }

  /**
   * Adds a section in which the reader explores these results. Those without a map are left out. A
   * page has at most one such section.
   */
  public Page explorer(List<ExplorerView> results) {
    List<ExplorerView> maps = results.stream().filter(ExplorerView::canBeShown).toList();
    if (maps.isEmpty()) {
      return this;
    }
    for (ExplorerView map : maps) {
      explorerData
          .append("<script type=\"application/json\" class=\"explorer-data\">")
          .append(map.json())
          .append("</script>\n");
    }
    return heading("Explore")
        .add("<div id=\"report-explorer\" class=\"explorer\">")
        .paragraph(
            "The explorer does not run here. Save this file, and open it in a browser that allows JavaScript.")
        .add("</div>");
  }

  /** The whole page, to be stored as UTF-8. */
  public String html() {
    String alert =
        warnings.isEmpty()
            ? ""
            : "<div class=\"warnings\" role=\"alert\">%s<ul>%s</ul></div>"
                .formatted(
                    element("strong", warnings.size() == 1 ? "Warning" : "Warnings"),
                    elements("li", warnings));
    boolean explores = !explorerData.isEmpty();
    String style = explores ? STYLE + Explorer.STYLE : STYLE;
    String policy =
        "default-src 'none'; img-src data:; style-src %s; script-src %s; base-uri 'none'; form-action 'none'"
            .formatted(Resources.policySource(style), explores ? Explorer.SCRIPT_SOURCE : "'none'");
    String scripts = explores ? explorerData + "<script>" + Explorer.SCRIPT + "</script>" : "";
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="%s">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        %s
        <style>%s</style>
        </head>
        <body><main>
        %s%s
        %s</main>%s</body>
        </html>
        """
        .formatted(
            policy, element("title", title), style, alert, element("h1", title), body, scripts);
  }

  private void quantities(List<QuantityEstimate> quantities) {
    List<String> header = List.of("Quantity", "Mean", "Std", "Median", "90 % interval", "Truth");
    int columns = header.size() - (quantities.stream().anyMatch(q -> q.truth() != null) ? 0 : 1);
    table(
        header.subList(0, columns),
        quantities.stream().map(quantity -> cells(quantity).subList(0, columns)).toList());
  }

  private static List<String> cells(QuantityEstimate quantity) {
    Double fixed = quantity.fixed();
    if (fixed != null) {
      String value = Numerals.rounded(fixed, 4);
      String none = Numerals.rounded(Double.NaN, 1);
      return List.of(
          Numerals.labelled(quantity.name(), quantity.unit()),
          value,
          none,
          value,
          "fixed, not inferred",
          none);
    }
    double std = quantity.std();
    return List.of(
        Numerals.labelled(quantity.name(), quantity.unit()),
        Numerals.beside(quantity.mean(), std),
        Numerals.rounded(std, 2),
        Numerals.beside(quantity.median(), std),
        Double.isNaN(quantity.low() + quantity.high())
            ? Numerals.rounded(Double.NaN, 1)
            : Numerals.beside(quantity.low(), std) + " to " + Numerals.beside(quantity.high(), std),
        Numerals.beside(Objects.requireNonNullElse(quantity.truth(), Double.NaN), std));
  }

  private void show(List<Picture> pictures, String name) {
    pictures.stream().filter(picture -> picture.name().equals(name)).forEach(this::picture);
  }

  private Page add(String html) {
    body.append(html).append('\n');
    return this;
  }

  private static String elements(String tag, Collection<String> texts) {
    return texts.stream().map(text -> element(tag, text)).collect(Collectors.joining());
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
