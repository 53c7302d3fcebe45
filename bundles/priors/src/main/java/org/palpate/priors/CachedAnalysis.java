package org.palpate.priors;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;

/** Caches the analysis of the last field, so that several quantities share one analysis. */
final class CachedAnalysis<T> implements Function<Field, T> {
  private record Answer<T>(Field field, T value) {}

  private final Function<Field, T> analysis;
  private volatile @Nullable Answer<T> last;

  CachedAnalysis(Function<Field, T> analysis) {
    this.analysis = analysis;
  }

  @Override
  public T apply(Field field) {
    Answer<T> answer = last;
    if (answer == null || !answer.field().equals(field)) {
      answer = new Answer<>(field, analysis.apply(field));
      last = answer;
    }
    return answer.value();
  }
}
