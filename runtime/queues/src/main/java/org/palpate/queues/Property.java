package org.palpate.queues;

import java.util.Locale;

/** The text properties of a {@link JobMessage}. */
enum Property {
  /** The server or the command that wants the job done. */
  OWNER,
  /** The job in a user's words. */
  TITLE,
  /** The type of a service that the job needs; for a shard, with its jar's digest. */
  PRIOR,
  FORWARD,
  ARCHITECTURE,
  RECIPE,
  /** The id of the model or the packed study, which the owner sends on request. */
  FILE,
  /** The scan's file name. */
  NAME,
  /** A scan's flags of {@code sample}, as JSON. */
  OPTIONS,
  /** A shard's draws, by number. */
  DRAWS,
  /** The size that the body had when it was first sent. */
  BYTES,
  /** The tries that ended in an error. */
  TRIES,
  REASON,
  WORKER,
  FRACTION,
  SECONDS;

  /** Its name in JMS. */
  String key() {
    return "Palpate" + name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
  }
}
