package org.palpate.connectors.abaqus;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.connectors.process.ProcessSettings;

/** A deck, ready to be solved for any draw. */
final class AbaqusSolver implements ForwardModel.Solver {
  static final Setting<Integer> JOBS =
      Setting.integer("jobs", "How many jobs run at once; 1 for Abaqus, and one a core for ccx")
          .atLeast(1)
          .atMost(4096)
          .optional()
          .operational();

  private final Settings settings;
  private final FieldSpec field;
  private final List<Card> template;
  private final Steps steps;
  private final Job job;
  private final int jobs;
  private final Semaphore licences;

  /** Null when the mesh holds placeholders, so that each draw has its own. */
  private final @Nullable JobDeck shared;

  AbaqusSolver(Settings settings, FieldSpec field) {
    this.settings = settings;
    this.field = field;
    Path deck = settings.get(AbaqusModel.DECK);
    template = Parts.inlined(new DeckReader(deck).cards());
    steps = new Steps(settings, deck, template);
    checkPlaceholders();
    boolean meshVaries =
        template.stream().filter(MeshReader::reads).anyMatch(Placeholders::occurIn);
    shared = meshVaries ? null : new JobDeck(settings, field, template, steps);
    job = new Job(settings, steps.format());
    boolean licensed = settings.get(Dialect.SETTING) == Dialect.ABAQUS;
    jobs = settings.find(JOBS).orElse(licensed ? 1 : ProcessSettings.jobs(settings));
    licences = new Semaphore(jobs, true);
  }

  static InputException independent() {
    return AbaqusModel.DECK.invalid(
        "would be the same for every draw: write <field> in a material, or a parameter of the"
            + " prior as <name>");
  }

  @Override
  public Field solve(Draw draw) throws IOException, InterruptedException {
    Placeholders placeholders = new Placeholders(draw, template);
    JobDeck deck = shared != null ? shared : deckFor(placeholders);
    String text = deck.write(draw.field(), placeholders);
    licences.acquire();
    try {
      return job.run(text, deck.readout()::scan);
    } finally {
      licences.release();
    }
  }

  @Override
  public int parallelism() {
    return jobs;
  }

  private void checkPlaceholders() {
    boolean mapped = FieldMaterials.occurIn(template, field);
    List<Card> open = template.stream().filter(Placeholders::occurIn).toList();
    open.forEach(card -> Placeholders.check(card, field.channels().size()));
    if (!mapped && open.isEmpty() && template.stream().noneMatch(card -> card.is("PARAMETER"))) {
      throw independent();
    }
  }

  private JobDeck deckFor(Placeholders placeholders) {
    List<Card> cards =
        template.stream()
            .map(card -> MeshReader.reads(card) ? placeholders.filled(card) : card)
            .toList();
    try {
      return new JobDeck(settings, field, cards, steps);
    } catch (InputException thisMesh) {
      throw new SolveException(String.valueOf(thisMesh.getMessage()));
    }
  }
}
