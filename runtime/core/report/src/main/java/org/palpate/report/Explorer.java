package org.palpate.report;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The explorer's script and style sheet. A report holds them, and the server's page loads them.
 *
 * <p>The files in {@code explorer/} are joined into one script, in which each may use what the
 * others declare. Only what {@code exports.js} returns is seen from outside, as {@code Palpate}.
 */
public final class Explorer {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  /** The plotting library with its licence, and then the explorer. */
  public static final String SCRIPT =
      "/*! uPlot\n%s*/\n%s\nconst Palpate = (() => {\n\"use strict\";\n%s%s})();\n"
          .formatted(
              Resources.text(UPLOT + "LICENSE"),
              Resources.text(UPLOT + "dist/uPlot.iife.min.js"),
              colourMaps(),
              ownFiles());

  /** The style sheets of both. */
  public static final String STYLE =
      Resources.text(UPLOT + "dist/uPlot.min.css") + "\n" + Resources.text("explorer/style.css");

  /** The source that lets this script, and no other, run under a content security policy. */
  public static final String SCRIPT_SOURCE = Resources.policySource(SCRIPT);

  private Explorer() {}

  /** Reads the files now, as a first use of this class does, so that a report need not wait. */
  static void load() {}

  private static String colourMaps() {
    return "const COLOUR_MAPS = { viridis: \"%s\", magma: \"%s\", diverging: \"%s\" };\n"
        .formatted(ColourMap.VIRIDIS.hex(), ColourMap.MAGMA.hex(), ColourMap.DIVERGING.hex());
  }

  private static String ownFiles() {
    return Stream.of(
            "elements",
            "saving",
            "shapes",
            "result",
            "colours",
            "layers",
            "line-plot",
            "map-plot",
            "map-input",
            "measurements",
            "controls",
            "explorer",
            "exports")
        .map(name -> Resources.text("explorer/" + name + ".js"))
        .collect(Collectors.joining("\n"));
  }
}
