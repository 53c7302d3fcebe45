/** A run: the folder that a study's stages fill, each resumable and skipped when up to date. */
@NullMarked
package org.palpate.study.run;

import org.jspecify.annotations.NullMarked;
