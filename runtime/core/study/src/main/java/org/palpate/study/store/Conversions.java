package org.palpate.study.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Steps that the conversions of several stored formats share. */
public final class Conversions {
  private Conversions() {}

  /** Converts each item. */
  public static <A, B> List<B> each(List<A> items, Function<A, B> conversion) {
    return items.stream().map(conversion).toList();
  }

  /** Converts each value, and keeps the keys' order. */
  public static <A, B> Map<String, B> values(Map<String, A> map, Function<A, B> conversion) {
    Map<String, B> converted = new LinkedHashMap<>();
    map.forEach((key, value) -> converted.put(key, conversion.apply(value)));
    return converted;
  }

  /** Version 1 kept a document's identity one level deeper, under {@code values}. */
  public static void flattenIdentity(ObjectNode document) {
    document.set("identity", document.path("identity").get("values"));
  }
}
