package org.palpate.routes;

import org.palpate.study.model.Model;
import org.palpate.study.posterior.ScanToAnswer;

/**
 * A scan that its sender has read already, so that {@code palpate:sample} need not read it again.
 *
 * @param model the model that it was read for
 * @param toAnswer the scan, read with the habits among the message's options
 */
public record ReadScan(Model model, ScanToAnswer toAnswer) {}
