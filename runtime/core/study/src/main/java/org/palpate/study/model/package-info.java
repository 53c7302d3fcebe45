/** What training leaves behind: the checkpoint and the model. */
@NullMarked
package org.palpate.study.model;

import org.jspecify.annotations.NullMarked;
