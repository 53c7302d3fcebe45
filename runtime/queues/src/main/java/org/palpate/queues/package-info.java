/**
 * Jobs over JMS, for machines that share nothing but a broker.
 *
 * <p>An owner ({@code ScanQueue} or {@code RemoteDraws}) sends a {@code JobMessage} to a job queue
 * and listens on a queue of its own. A {@code Worker} takes the message in a transaction, asks the
 * owner for the files that it lacks, and commits its reply together with the taking. So a job is
 * done at least once, and owners ignore a second reply.
 *
 * <p>Messages are sent and taken by Camel's JMS endpoints ({@code QueueClient}), and {@code
 * JobRoute} is a worker's route. {@code RawJms} holds what those endpoints cannot do.
 */
@NullMarked
package org.palpate.queues;

import org.jspecify.annotations.NullMarked;
