/** Answers a scan with a trained model. {@link Posterior} is the entry point. */
@NullMarked
package org.palpate.study.posterior;

import org.jspecify.annotations.NullMarked;
