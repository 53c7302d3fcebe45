package org.palpate.queues;

import jakarta.jms.JMSException;
import jakarta.jms.MessageConsumer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.formats.FileNames;
import org.palpate.routes.Headers;
import org.palpate.study.Causes;
import org.palpate.study.Progress;
import org.palpate.study.Role;
import org.palpate.study.UnknownTypeException;

/** A worker's thread for scans, which it answers through the built-in route. */
final class ScanWork implements Loop.Body {
  private static final int MODELS_KEPT = 8;
  private static final long NEWS_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final Worker.Means means;
  private final ModelStore models;
  private final Worker.@Nullable Own own;
  private final Deque<String> recentModels = new ArrayDeque<>();

  ScanWork(Worker.Means means, ModelStore models, Worker.@Nullable Own own) {
    this.means = means;
    this.models = models;
    this.own = own;
  }

  @Override
  public void run(Link link) throws JMSException, IOException, InterruptedException {
    while (true) {
      long revision = means.catalog().revision();
      try (MessageConsumer scans = link.consumer(link.queue(Queues.SCANS), selector())) {
        while (revision == means.catalog().revision()) {
          Tries.takeOne(link, scans, means.progress(), job -> answer(link, job));
        }
      }
    }
  }

  private String selector() {
    List<String> priors = Stream.concat(Stream.of(""), types(Role.PRIOR).stream()).toList();
    List<String> recipes = Stream.concat(Stream.of(""), types(Role.RECIPE).stream()).toList();
    String able =
        Queues.among(Fact.ARCHITECTURE, types(Role.ARCHITECTURE))
            + " AND "
            + Queues.among(Fact.PRIOR, priors)
            + " AND ("
            + Fact.RECIPE.property()
            + " IS NULL OR "
            + Queues.among(Fact.RECIPE, recipes)
            + ")";
    return own == null ? able : able + " AND " + Queues.where(Fact.OWNER, own.owner());
  }

  private List<String> types(Role<?> role) {
    return means.catalog().all(role).stream().map(found -> found.service().type()).toList();
  }

  private void answer(Link link, Letter job) throws JMSException, IOException {
    Path in = link.scratch();
    try {
      Progress news = new News(link, job);
      news.advance("sample", 0, "");
      Optional<Path> model = model(link, job);
      if (model.isEmpty()) {
        // Its server is away, which is no fault of the job.
        link.send(link.queue(Queues.SCANS), job);
        return;
      }
      String name = FileNames.requirePlain(job.get(Fact.NAME), "the scan's name");
      Path scan = Zips.unpack(job.requireBody(), in).resolve(name);
      Map<String, Object> headers =
          Map.of(
              Headers.MODEL,
              model.get(),
              Headers.OUT,
              link.scratch(),
              Headers.FILE_NAME,
              name,
              Headers.OPTIONS,
              OptionsProperty.read(job, in),
              Headers.QUIET,
              true,
              Headers.PROGRESS,
              news);
      Path result =
          Path.of(
              means.routes().send("sample", scan, headers).getHeader(Headers.RESULT, String.class));
      Path body = Zips.pack(Zips.entries(result, result, ""), link.scratch());
      link.send(job.sender(), job.reply(Letter.Kind.ANSWER).holding(body));
      if (own == null) {
        means.progress().say("answered " + job.get(Fact.TITLE));
      }
    } catch (CancellationException cancelled) {
      // Nobody waits for a reply.
    } catch (JMSException | IOException | UnknownTypeException e) {
      throw e;
    } catch (InputException e) {
      String reason = Causes.describe(e).replace(in + File.separator, "");
      link.send(job.sender(), job.reply(Letter.Kind.REFUSED).with(Fact.REASON, reason));
    } catch (Exception e) {
      throw new IOException(Causes.describe(e), e);
    }
  }

  private Optional<Path> model(Link link, Letter job) throws JMSException, IOException {
    String id = job.get(Fact.FILE);
    if (own != null) {
      return Optional.of(models.path(id));
    }
    if (!Files.exists(models.path(id))) {
      Optional<Path> fetched = link.fetch(job);
      if (fetched.isEmpty()) {
        return fetched;
      }
      if (!models.put(fetched.get()).equals(id)) {
        throw new IOException("the model was damaged on its way");
      }
    }
    recentModels.remove(id);
    recentModels.addFirst(id);
    if (recentModels.size() > MODELS_KEPT) {
      recentModels.removeLast();
      models.keepOnly(Set.copyOf(recentModels));
    }
    return Optional.of(models.path(id));
  }

  /** Tells the job's owner how far it has got. */
  private final class News implements Progress {
    private final Link link;
    private final Letter job;
    private long told = System.nanoTime() - NEWS_NANOS;

    News(Link link, Letter job) {
      this.link = link;
      this.job = job;
    }

    @Override
    public void advance(String stage, double fraction, String detail) {
      if (own != null && !own.isWanted().test(job.job())) {
        throw new CancellationException();
      }
      if (System.nanoTime() - told >= NEWS_NANOS) {
        told = System.nanoTime();
        try {
          link.tell(
              job.sender(),
              job.reply(Letter.Kind.WORKING)
                  .with(Fact.WORKER, means.name())
                  .with(Fact.FRACTION, fraction));
        } catch (JMSException | IOException e) {
          throw new IllegalStateException("lost the broker", e);
        }
      }
    }
  }
}
