package org.palpate.queues;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.palpate.study.Installed;
import org.palpate.study.Progress;
import org.palpate.study.dataset.Draws;
import org.palpate.study.dataset.SteeredSolver;
import org.palpate.study.file.Source;
import org.palpate.study.file.Study;

/** Has a study's draws solved by the workers of a broker. */
public final class Workers implements Draws.Place {
  private final Broker broker;
  private final String owner;
  private final Progress progress;
  private final Map<String, Study> underWay = new ConcurrentHashMap<>();

  /** {@code owner} is the id of this server or command. */
  public Workers(Broker broker, String owner, Progress progress) {
    this.broker = broker;
    this.owner = owner;
    this.progress = progress;
  }

  @Override
  public Draws start(Study study, int[] indices) throws IOException {
    if (!(study.source() instanceof Source.Simulated)) {
      return HERE.start(study, indices);
    }
    RemoteDraws remote = connect(study);
    return remote.start(indices, List.of(), remote::close);
  }

  @Override
  public SteeredSolver open(Study study) throws IOException {
    return connect(study);
  }

  private RemoteDraws connect(Study study) throws IOException {
    Source.Simulated simulated = study.simulated();
    String id = UUID.randomUUID().toString();
    JobMessage template =
        new JobMessage(JobMessage.Kind.SHARD, id)
            .with(Property.OWNER, owner)
            .with(Property.FILE, id)
            .with(Property.PRIOR, exactly(simulated.prior().installed()))
            .with(Property.FORWARD, exactly(simulated.forward().installed()));
    underWay.put(id, study);
    return new RemoteDraws(broker, study, template, progress, () -> underWay.remove(id));
  }

  /** A study of this process, bound to the plugins that it started with. */
  Optional<Study> study(String id) {
    return Optional.ofNullable(underWay.get(id));
  }

  /** Another build of a plugin might give another dataset. */
  static String exactly(Installed<?> installed) {
    return installed.service().type() + "@" + installed.origin().sha256();
  }
}
