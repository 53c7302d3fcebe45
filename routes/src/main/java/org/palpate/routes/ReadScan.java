package org.palpate.routes;

import org.palpate.study.model.Model;
import org.palpate.study.posterior.Question;

/**
 * A scan that its sender has read already, so that {@code palpate:sample} need not read it again.
 *
 * @param model the model that it was read for
 * @param question the scan, read with the habits among the message's options
 */
public record ReadScan(Model model, Question question) {}
