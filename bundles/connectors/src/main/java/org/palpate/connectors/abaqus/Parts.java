package org.palpate.connectors.abaqus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Moves each part's contents into its instances, so that each can get materials of its own. */
final class Parts {
  private Parts() {}

  static List<Card> inlined(List<Card> cards) {
    Map<String, List<Card>> parts = new HashMap<>();
    List<Card> outside = new ArrayList<>();
    List<Card> target = outside;
    Card open = null;
    for (Card card : cards) {
      if (card.is("PART", "INSTANCE")) {
        requireClosed(open);
        open = card;
      } else if (card.is("ENDPART", "ENDINSTANCE")) {
        open = null;
        target = outside;
      }
      target.add(card);
      if (card.is("PART")) {
        target = new ArrayList<>();
        parts.put(Card.key(card.required("NAME")), target);
      }
    }
    requireClosed(open);
    List<Card> inlined = new ArrayList<>();
    for (Card card : outside) {
      inlined.add(card);
      if (card.is("INSTANCE")) {
        List<Card> part = parts.get(Card.key(card.required("PART")));
        if (part == null) {
          throw card.line().invalid("there is no part named " + card.required("PART"));
        }
        inlined.addAll(part);
      }
    }
    return inlined;
  }

  /** The instance that the cards after this one are in, given the one before; empty for none. */
  static String scopeAfter(Card card, String scope) {
    if (card.is("INSTANCE")) {
      return Card.key(card.required("NAME"));
    }
    return card.is("ENDINSTANCE") ? "" : scope;
  }

  private static void requireClosed(@Nullable Card open) {
    if (open != null) {
      throw open.line().invalid(open.title() + " has no *END " + open.keyword());
    }
  }
}
