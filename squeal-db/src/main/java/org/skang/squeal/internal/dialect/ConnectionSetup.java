package org.skang.squeal.internal.dialect;

import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DriverSettings;

/**
 * How to use a database, as its first connection has shown.
 *
 * @param settings what the other connections are made with
 * @param eachTransaction null, unless other programs share the server's sessions; then all work is done in transactions,
 *     and this starts each
 * @param enforcesReadOnly whether the engine itself would refuse every change on a read-only connection
 */
public record ConnectionSetup(
        DriverSettings settings, @Nullable String eachTransaction, boolean enforcesReadOnly) {
    static ConnectionSetup of(DriverSettings settings) {
        return new ConnectionSetup(settings, null, true);
    }
}
