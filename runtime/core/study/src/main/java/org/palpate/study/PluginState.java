package org.palpate.study;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one jar.
 *
 * @param types the type names that it serves
 * @param problem why all or some of it is not in use; null when all is well
 */
public record PluginState(
    String file, String bundle, String version, List<String> types, @Nullable String problem) {}
