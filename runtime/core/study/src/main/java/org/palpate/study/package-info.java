/**
 * Studies and their stages, as plain Java. {@code file} reads a study, {@code dataset} and {@code
 * model} are the stored formats, {@code run} fills a run folder, and {@code posterior} answers
 * scans. Services come from a {@link org.palpate.study.Catalog}, and from nowhere else.
 */
@NullMarked
package org.palpate.study;

import org.jspecify.annotations.NullMarked;
