package org.palpate.study.file;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Says which known word a misspelt one is nearest to. */
public final class Spelling {
  private Spelling() {}

  /** The end of a message: the nearest word if one is near, and all of them. */
  public static String advice(String typed, Collection<String> known) {
    if (known.isEmpty()) {
      return "there are none";
    }
    String word = typed.toLowerCase(Locale.ROOT);
    String nearest = Collections.min(known, Comparator.comparingInt(k -> distance(word, k)));
    String all = "known: " + String.join(", ", known);
    return distance(word, nearest) <= Math.max(2, nearest.length() / 2)
        ? "did you mean '" + nearest + "'? (" + all + ")"
        : all;
  }

  private static int distance(String a, String b) {
    return LevenshteinDistance.getDefaultInstance().apply(a, b);
  }
}
