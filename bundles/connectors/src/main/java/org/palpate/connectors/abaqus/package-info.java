/**
 * The {@code abaqus} forward model, which runs a user's input deck in Abaqus or CalculiX.
 *
 * <p>{@code DeckReader} turns the files into cards. {@code JobDeck} works out once what does not
 * change between draws: the {@code Mesh}, the {@code FieldMaterials}, the {@code Steps} and the
 * scan's {@code Probes}. For each draw it writes one self-contained deck, {@code Job} runs and
 * judges it, and {@code Readout} turns its displacements into a scan.
 */
@NullMarked
package org.palpate.connectors.abaqus;

import org.jspecify.annotations.NullMarked;
