package org.skang.squeal.internal.dialect;

import org.skang.squeal.engine.DatabaseEngine;

/**
 * An engine that goes beyond the public interface by replacing whole parts of the dialect. The parts are put together
 * in a separate class, so that finding the engines loads none of them.
 */
interface BuiltInEngine extends DatabaseEngine {
    /** How long to wait for another transaction's lock. */
    int LOCK_SECONDS = 10;
    /** How long to wait for a server to answer a new connection. */
    int CONNECT_SECONDS = 4;

    Dialect dialect();
}
