package org.palpate.server;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.palpate.web.Backend;

/** A job's state as the page shows it. Once it has ended, it no longer changes. */
final class Job {
  private Backend.JobCard card;
  private @Nullable Path folder;

  Job(String id, Backend.Kind kind, String model, String name, long submitted) {
    card =
        new Backend.JobCard(
            id, kind, model, name, Backend.State.QUEUED, "", 0, "", List.of(), submitted);
  }

  /** An id that sorts by time. */
  static String newId() {
    return "%011x-%s"
        .formatted(System.currentTimeMillis(), UUID.randomUUID().toString().substring(0, 8));
  }

  synchronized Backend.JobCard card() {
    return card;
  }

  synchronized Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  synchronized boolean hasEnded() {
    return EnumSet.of(Backend.State.DONE, Backend.State.FAILED, Backend.State.CANCELLED)
        .contains(card.state());
  }

  synchronized void enter(Backend.State state, String detail) {
    change(state, card.stage(), card.fraction(), detail, card.warnings());
  }

  synchronized void advance(String stage, double fraction, String detail) {
    change(Backend.State.RUNNING, stage, fraction, detail, card.warnings());
  }

  synchronized void finish(Path result, List<String> warnings) {
    folder = result;
    change(Backend.State.DONE, card.stage(), 1, "", warnings);
  }

  private void change(
      Backend.State state, String stage, double fraction, String detail, List<String> warnings) {
    if (!hasEnded()) {
      card =
          new Backend.JobCard(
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
