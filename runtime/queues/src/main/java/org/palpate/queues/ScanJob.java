package org.palpate.queues;

import java.nio.file.Path;
import java.util.Map;

/**
 * A scan to be answered.
 *
 * @param title the job in a user's words
 * @param scan its file, in a folder that holds nothing else but its habits and the options' files
 * @param model the model's id in the owner's {@link ModelStore}
 * @param architecture the type that a worker needs, as are {@code recipe} and {@code prior} unless
 *     they are empty
 * @param options flags of {@code sample}; a file is named relative to the scan
 */
public record ScanJob(
    String id,
    String title,
    Path scan,
    String model,
    String architecture,
    String recipe,
    String prior,
    Map<String, String> options) {}
