package org.palpate.study.posterior;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;

/** What comes up while a scan is answered, besides the samples. */
final class Findings {
  final List<String> warnings = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  final Map<String, Double> figures = new LinkedHashMap<>();
  @Nullable Field residual;
}
