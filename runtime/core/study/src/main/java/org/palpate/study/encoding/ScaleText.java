package org.palpate.study.encoding;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.palpate.api.FieldSpec;
import org.palpate.study.Text;

/** Says which channels are not on a plain linear scale. */
public final class ScaleText {
  private static final int MOST_NAMES = 6;

  private ScaleText() {}

  /** One line such as "logarithmic: modulus; discrete: layers". It is empty if all are linear. */
  public static String of(FieldScale x, FieldSpec y, ScanTransforms ofScans) {
    Map<String, List<String>> names = new LinkedHashMap<>();
    for (int c = 0; c < x.channels().size(); c++) {
      FieldScale.Channel channel = x.channels().get(c);
      add(names, channel.allowed().isDiscrete() ? "discrete" : "", x.spec(), c);
      add(names, word(channel.transform()), x.spec(), c);
    }
    List<Transform> transforms = ofScans.channels();
    for (int c = 0; c < y.channels().size(); c++) {

      add(names, word(transforms.isEmpty() ? Transform.statedBy(y) : transforms.get(c)), y, c);
    }
    return names.entrySet().stream()
        .map(scale -> scale.getKey() + ": " + shortened(scale.getValue()))
        .collect(Collectors.joining("; "));
  }

  private static void add(Map<String, List<String>> names, String scale, FieldSpec spec, int c) {
    if (!scale.isEmpty()) {
      names.computeIfAbsent(scale, key -> new ArrayList<>()).add(spec.channels().get(c));
    }
  }

  private static String word(Transform transform) {
    if (transform instanceof Transform.Asinh asinh) {
      return asinh.centre() == 0 ? "signed logarithmic" : "signed logarithmic about an offset";
    }
    return transform instanceof Transform.Log ? "logarithmic" : "";
  }

  private static String shortened(List<String> names) {
    return names.size() <= MOST_NAMES
        ? String.join(", ", names)
        : "%s and %s more"
            .formatted(
                String.join(", ", names.subList(0, MOST_NAMES)),
                Text.count(names.size() - MOST_NAMES));
  }
}
