package org.palpate.web;

import java.nio.file.Path;
import java.util.Map;

/**
 * An uploaded scan, and how it is to be answered.
 *
 * @param folder a subfolder of the model's inbox that it counts as coming from, or empty
 * @param name the file's name as the user gave it
 * @param file where the upload lies, in a folder of its own
 * @param flags flags of {@code palpate sample} by their names, without dashes
 * @param files those flags that take a file, each with a file that was uploaded for it
 */
public record Submission(
    String model,
    String folder,
    String name,
    Path file,
    Map<String, String> flags,
    Map<String, Path> files) {}
