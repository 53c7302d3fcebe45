package org.palpate.priors;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;

/** Remembers the analysis of the last field, so that several quantities pay for it once. */
final class LastAnswer<T> implements Function<Field, T> {
  private record Answer<T>(Field field, T value) {}

  private final Function<Field, T> analysis;
  private volatile @Nullable Answer<T> last;

  LastAnswer(Function<Field, T> analysis) {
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
