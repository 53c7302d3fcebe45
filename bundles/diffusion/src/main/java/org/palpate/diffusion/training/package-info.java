/** The training loop and the state that it resumes from. */
@NullMarked
package org.palpate.diffusion.training;

import org.jspecify.annotations.NullMarked;
