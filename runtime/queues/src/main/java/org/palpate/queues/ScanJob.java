package org.palpate.queues;

import java.nio.file.Path;

/**
 * A scan to be answered.
 *
 * @param title the job in a user's words
 * @param scan its file, in a folder that holds nothing else but its {@code habits.yaml}
 * @param model the model's id in the owner's {@link ModelStore}
 * @param architecture the type that a worker needs, as is {@code prior} unless it is empty
 */
public record ScanJob(
    String id, String title, Path scan, String model, String architecture, String prior) {}
