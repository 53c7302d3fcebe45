package org.palpate.queues;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.jms.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.study.Progress;

/** A worker's route, against a real broker. */
@Tag("slow")
class JobRouteTest {
  private static final Destination OWNER = Queues.answers("test");

  private final BlockingQueue<JobMessage> replies = new LinkedBlockingQueue<>();
  private Path folder;
  private EmbeddedBroker broker;
  private QueueClient owner;
  private QueueClient worker;

  @BeforeEach
  void setUp(@TempDir Path temporary) throws IOException {
    folder = temporary;
    EmbeddedBroker.Options options =
        new EmbeddedBroker.Options("127.0.0.1", 0, "palpate", "secret", null, "");
    broker = new EmbeddedBroker(folder.resolve("broker"), options, Progress.SILENT);
    owner = new QueueClient(broker.inProcess(), warning -> {});
    worker = new QueueClient(broker.inProcess(), warning -> {});
    owner.consume(
        OWNER,
        () -> Optional.of("TRUE"),
        errors -> {},
        route -> route.process(Delivery.Handler.step(reply -> replies.add(reply.message()))));
  }

  @AfterEach
  void tearDown() throws IOException {
    worker.close();
    owner.close();
    broker.close();
  }

  private void submit(String id) throws IOException {
    Path body = Files.writeString(folder.resolve(id), "the bytes of " + id);
    owner.sendOnce(
        Queues.SCANS, new JobMessage(JobMessage.Kind.SCAN, id).withBody(body).withReplyTo(OWNER));
  }

  private void work(Subscriber subscriber, Delivery.Handler handler) throws IOException {
    new JobRoute(worker, Progress.SILENT).start(Queues.SCANS, subscriber, handler);
  }

  private static void echo(Delivery job) throws IOException {
    String text = Files.readString(job.message().requireBody());
    job.reply(job.message().reply(JobMessage.Kind.ANSWER).with(Property.REASON, text));
  }

  private JobMessage nextReply() throws InterruptedException {
    return Objects.requireNonNull(replies.poll(60, TimeUnit.SECONDS), "no reply came");
  }

  @Test
  void anInterruptedJobGoesBackAndItsReplyIsNeverSent() throws Exception {
    CountDownLatch replied = new CountDownLatch(1);
    work(
        () -> Optional.of("TRUE"),
        job -> {
          job.reply(job.message().reply(JobMessage.Kind.REFUSED));
          replied.countDown();
          Thread.sleep(600_000);
        });
    submit("a");
    submit("a");
    submit("b");
    assertThat(replied.await(60, TimeUnit.SECONDS)).isTrue();
    worker.close();

    worker = new QueueClient(broker.inProcess(), warning -> {});
    AtomicReference<String> wanted = new AtomicReference<>("b");
    work(() -> Optional.of(Queues.whereJob(wanted.get())), JobRouteTest::echo);
    assertThat(nextReply().get(Property.REASON)).isEqualTo("the bytes of b");
    assertThat(owner.raw().browse(Queues.SCANS)).extracting(JobMessage::job).containsExactly("a");
    wanted.set("a");
    assertThat(nextReply().get(Property.REASON)).isEqualTo("the bytes of a");
  }

  @Test
  void aScanIsSentAgainWhenItOrItsResultIsCutShort() throws Exception {
    Path scan =
        Files.writeString(Files.createDirectory(folder.resolve("job")).resolve("a.txt"), "1 2");
    AtomicInteger attempts = new AtomicInteger();
    work(
        () -> Optional.of("TRUE"),
        job -> {
          Path body = job.message().requireBody();
          JobMessage answer = job.message().reply(JobMessage.Kind.ANSWER).withBody(body);
          int attempt = attempts.incrementAndGet();
          if (attempt < 3) {
            Files.write(body, new byte[attempt == 1 ? 0 : 10]);
          }
          if (attempt == 1) {
            job.requeue();
          } else {
            job.reply(answer);
          }
        });
    BlockingQueue<String> outcomes = new LinkedBlockingQueue<>();
    ScanQueue.Listener listener =
        new ScanQueue.Listener() {
          @Override
          public void working(String id, String name, double fraction) {}

          @Override
          public void answered(String id, ScanQueue.Result result) throws IOException {
            result.unpackInto(folder.resolve("result"));
            outcomes.add(Files.readString(folder.resolve("result/a.txt")));
          }

          @Override
          public void refused(String id, String reason) {
            outcomes.add(reason);
          }

          @Override
          public void deadLettered(String id, String reason) {
            outcomes.add(reason);
          }
        };
    try (ScanQueue queue =
        new ScanQueue(
            broker.inProcess(), "server", new ModelStore(folder), listener, Progress.SILENT)) {
      queue.submit(new ScanJob("a", "a.txt", scan, "", "", "", "", Map.of()));
      assertThat(outcomes.poll(60, TimeUnit.SECONDS)).isEqualTo("1 2");
      assertThat(attempts).hasValue(3);
    }
  }

  @Test
  void failuresUseUpAJobsTriesButAFullDiskDoesNot() throws Exception {
    AtomicInteger attempts = new AtomicInteger();
    work(
        () -> Optional.of("TRUE"),
        job -> {
          if (attempts.incrementAndGet() == 1) {
            throw new IOException("No space left on device");
          } else if (attempts.get() <= 1 + JobRoute.MAX_TRIES) {
            throw new IOException("the solver is broken");
          }
          echo(job);
        });
    submit("a");
    assertThat(nextReply().get(Property.REASON)).isEqualTo("8 tries failed: the solver is broken");
    assertThat(attempts).hasValue(1 + JobRoute.MAX_TRIES);

    assertThat(new DeadLetters(broker.inProcess()).retry("a")).isTrue();
    assertThat(nextReply().kind()).isEqualTo(JobMessage.Kind.REVIVED);
    assertThat(nextReply().get(Property.REASON)).isEqualTo("the bytes of a");
    assertThat(new DeadLetters(broker.inProcess()).list()).isEmpty();
  }
}
