package org.palpate.server;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.palpate.web.Desk;

/** A job's state as the page shows it. Once it has ended, it no longer changes. */
final class Job {
  private Desk.JobCard card;
  private @Nullable Path folder;

  Job(String id, Desk.Kind kind, String model, String name, long submitted) {
    card =
        new Desk.JobCard(id, kind, model, name, Desk.State.QUEUED, "", 0, "", List.of(), submitted);
  }

  /** An id that sorts by time. */
  static String newId() {
    return "%011x-%s"
        .formatted(System.currentTimeMillis(), UUID.randomUUID().toString().substring(0, 8));
  }

  synchronized Desk.JobCard card() {
    return card;
  }

  synchronized Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  synchronized boolean hasEnded() {
    return EnumSet.of(Desk.State.DONE, Desk.State.FAILED, Desk.State.CANCELLED)
        .contains(card.state());
  }

  synchronized void enter(Desk.State state, String detail) {
    change(state, card.stage(), card.fraction(), detail, card.warnings());
  }

  synchronized void advance(String stage, double fraction, String detail) {
    change(Desk.State.RUNNING, stage, fraction, detail, card.warnings());
  }

  synchronized void finish(Path result, List<String> warnings) {
    folder = result;
    change(Desk.State.DONE, card.stage(), 1, "", warnings);
  }

  private void change(
      Desk.State state, String stage, double fraction, String detail, List<String> warnings) {
    if (!hasEnded()) {
      card =
          new Desk.JobCard(
              card.id(),
              card.kind(),
              card.model(),
              card.name(),
              state,
              stage,
              fraction,
              detail,
              List.copyOf(warnings),
              card.submitted());
    }
  }
}
