package org.palpate.queues;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.palpate.api.Setting;
import org.palpate.api.ValueType;
import org.palpate.routes.SampleOptions;

/** Carries a scan's flags of {@code sample} in its message. */
final class OptionsProperty {
  private static final ObjectMapper JSON = new ObjectMapper();

  private OptionsProperty() {}

  static JobMessage add(JobMessage scan, Map<String, String> options) throws IOException {
    return options.isEmpty() ? scan : scan.with(Property.OPTIONS, JSON.writeValueAsString(options));
  }

  /** The flags, with their files found in the folder that the message was unpacked into. */
  static Map<String, String> read(JobMessage scan, Path folder) throws IOException {
    Map<String, String> options = new TreeMap<>();
    for (var option : JSON.readTree(scan.get(Property.OPTIONS)).properties()) {
      options.put(option.getKey(), option.getValue().asText());
    }
    for (Setting<?> flag : SampleOptions.sampling()) {
      if (flag.type() instanceof ValueType.File) {
        options.computeIfPresent(flag.name(), (name, place) -> folder.resolve(place).toString());
      }
    }
    return options;
  }
}
