package org.palpate.web;

/**
 * A file in {@code inbox/} that is no job yet.
 *
 * @param model empty for a file that is in no model's folder
 * @param folder its subfolder in the model's inbox, or empty
 */
public record WaitingScan(String model, String folder, String name, String reason) {}
