package org.palpate.study.exact;

import org.palpate.study.Progress;
import org.palpate.study.dataset.Draws;
import org.palpate.study.posterior.ExactOptions;

/**
 * How an exact answer is worked out.
 *
 * @param place where draws are solved
 */
public record ExactJob(ExactOptions options, long seed, Draws.Place place, Progress progress) {}
