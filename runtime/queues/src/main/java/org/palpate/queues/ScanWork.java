package org.palpate.queues;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.formats.FileNames;
import org.palpate.routes.Headers;
import org.palpate.study.Causes;
import org.palpate.study.Progress;
import org.palpate.study.Role;
import org.palpate.study.UnknownTypeException;

/** Answers a worker's scans through the built-in route. */
final class ScanWork {
  private static final int MODELS_KEPT = 8;
  private static final long REPORT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final Worker.Setup setup;
  private final ModelStore models;
  private final Worker.@Nullable HostingServer server;
  private final Deque<String> recentModels = new ArrayDeque<>();

  ScanWork(Worker.Setup setup, ModelStore models, Worker.@Nullable HostingServer server) {
    this.setup = setup;
    this.models = models;
    this.server = server;
  }

  /** Selects the scans that the installed plugins can answer. */
  Optional<String> selector() {
    List<String> conditions = new ArrayList<>();
    conditions.add(Queues.among(Property.ARCHITECTURE, types(Role.ARCHITECTURE)));
    conditions.add(Queues.unsetOrAmong(Property.RECIPE, types(Role.RECIPE)));
    conditions.add(Queues.unsetOrAmong(Property.PRIOR, types(Role.PRIOR)));
    if (server != null) {
      conditions.add(Queues.where(Property.OWNER, server.owner()));
    }
    return Optional.of(String.join(" AND ", conditions));
  }

  private List<String> types(Role<?> role) {
    return setup.catalog().all(role).stream().map(found -> found.service().type()).toList();
  }

  void answer(Delivery delivery) throws IOException {
    JobMessage job = delivery.message();
    Path in = delivery.scratchFile();
    try {
      Progress progress = new ProgressMessages(delivery);
      progress.advance("sample", 0, "");
      Optional<Path> model = model(delivery);
      if (model.isEmpty()) {
        // Its server is away, which is no fault of the job.
        delivery.requeue();
        return;
      }
      String name = FileNames.requirePlain(job.get(Property.NAME), "the scan's name");
      Path scan = Zips.unpack(job.requireBody(), in).resolve(name);
      Map<String, Object> headers =
          Map.of(
              Headers.MODEL,
              model.get(),
              Headers.OUT,
              delivery.scratchFile(),
              Headers.FILE_NAME,
              name,
              Headers.OPTIONS,
              OptionsProperty.read(job, in),
              Headers.QUIET,
              true,
              Headers.PROGRESS,
              progress);
      Path result =
          Path.of(
              setup.routes().send("sample", scan, headers).getHeader(Headers.RESULT, String.class));
      Path body = Zips.pack(Zips.entries(result, result, ""), delivery.scratchFile());
      delivery.reply(job.reply(JobMessage.Kind.ANSWER).withBody(body));
      if (server == null) {
        setup.progress().say("answered " + job.get(Property.TITLE));
      }
    } catch (CancellationException cancelled) {
      // Nobody waits for a reply.
    } catch (IOException | UnknownTypeException e) {
      throw e;
    } catch (InputException e) {
      if (DiskSpace.caused(e, delivery.consumer().scratchDisk())) {
        throw e;
      }
      String reason = Causes.describe(e).replace(in + File.separator, "");
      delivery.reply(job.reply(JobMessage.Kind.REFUSED).with(Property.REASON, reason));
    } catch (Exception e) {
      throw new IOException(Causes.describe(e), e);
    }
  }

  private Optional<Path> model(Delivery delivery) throws IOException {
    String id = delivery.message().get(Property.FILE);
    if (server != null) {
      return Optional.of(models.path(id));
    }
    if (!Files.exists(models.path(id))) {
      Optional<Path> fetched = delivery.fetchFile();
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
  private final class ProgressMessages implements Progress {
    private final Delivery delivery;
    private final JobMessage job;
    private long reported = System.nanoTime() - REPORT_NANOS;

    ProgressMessages(Delivery delivery) {
      this.delivery = delivery;
      job = delivery.message();
    }

    @Override
    public void advance(String stage, double fraction, String detail) {
      if (server != null && !server.isWanted().test(job.job())) {
        throw new CancellationException();
      }
      if (System.nanoTime() - reported >= REPORT_NANOS) {
        reported = System.nanoTime();
        try {
          delivery.replyNow(
              job.reply(JobMessage.Kind.WORKING)
                  .with(Property.WORKER, setup.name())
                  .with(Property.FRACTION, fraction));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }
}
