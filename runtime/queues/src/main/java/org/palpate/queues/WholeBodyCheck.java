package org.palpate.queues;

import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQIOErrorException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.core.server.LargeServerMessage;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerMessagePlugin;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a message whose body the broker could not store, so that its sender tries again.
 *
 * <p>Artemis keeps a streamed or large body in a file of its own. When a write to that file fails,
 * it asks another thread to stop the broker and carries on. The journal's files are allocated in
 * advance, so even on a full disk it would record the message and confirm it to the sender.
 */
final class WholeBodyCheck implements ActiveMQServerMessagePlugin {
  @Override
  public void beforeSend(
      ServerSession session,
      @Nullable Transaction transaction,
      Message message,
      boolean direct,
      boolean noAutoCreateQueue)
      throws ActiveMQException {
    if (message instanceof LargeServerMessage large
        && message.containsProperty(Message.HDR_LARGE_BODY_SIZE)) {
      long sent = message.getLongProperty(Message.HDR_LARGE_BODY_SIZE);
      // Artemis's own count includes the bytes that it failed to write.
      long stored = large.getAppendFile().getJavaFile().length();
      if (stored < sent) {
        ActiveMQException refusal =
            new ActiveMQIOErrorException(
                "the broker could store only " + stored + " of a message's " + sent + " bytes");
        // Inside a transaction, the sender hears of nothing before it commits.
        if (transaction != null) {
          transaction.markAsRollbackOnly(refusal);
        }
        throw refusal;
      }
    }
  }
}
