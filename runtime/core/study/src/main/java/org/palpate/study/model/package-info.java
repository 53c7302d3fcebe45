/** What training leaves behind: the normalization, the checkpoint and the model. */
@NullMarked
package org.palpate.study.model;

import org.jspecify.annotations.NullMarked;
