package org.palpate.study.posterior;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.Quantity;
import org.palpate.study.Progress;
import org.palpate.study.file.Study;

/** The part of a {@link Posterior} that differs between kinds of model. */
sealed interface Answerer extends AutoCloseable permits FixedGridAnswerer, AnySizeAnswerer {
  /** The numbers that are measured on each sample. */
  List<Quantity> quantities();

  /** See {@link Posterior#sample}. */
  void sample(Field scan, Map<String, Double> numbers, Request request, JointSample.Sink sink)
      throws IOException, InterruptedException;

  /** See {@link Posterior#answer(ScanToAnswer, Request, Study, Progress)}. */
  Summary answer(ScanToAnswer toAnswer, Request request, @Nullable Study study, Progress progress)
      throws IOException, InterruptedException;

  @Override
  void close();
}
