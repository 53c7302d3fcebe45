package org.palpate.server;

import org.palpate.queues.Broker;
import org.palpate.queues.ModelStore;
import org.palpate.routes.PalpateComponent;
import org.palpate.study.Catalog;
import org.palpate.study.Progress;

/**
 * What the parts of a server share.
 *
 * @param owner the home's id on the broker
 */
record ServerParts(
    Home home,
    Server.Options options,
    String owner,
    Broker broker,
    Catalog catalog,
    PalpateComponent palpate,
    ModelStore store,
    JobList jobList,
    FailedFolder failed,
    Progress progress) {}
