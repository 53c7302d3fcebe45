package org.palpate.study.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;

/** The warnings, notes and figures that are collected while a scan is answered. */
public final class Findings {
  public final List<String> warnings = new ArrayList<>();
  public final List<String> notes = new ArrayList<>();
  public final Map<String, Double> figures = new LinkedHashMap<>();
  public @Nullable Field residual;
}
