package org.skang.squeal.engine;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to give a JDBC driver.
 *
 * @param properties the driver's properties, to which the user and password are added
 * @param file a regular file that exists exactly when the database does, or null if the database is not on this disk
 * @param isEmbedded whether the database runs in this process; if so, one connection is kept open until it is closed
 * @param setUp a statement to run on each new connection, or null
 */
public record DriverSettings(
        String url,
        Map<String, String> properties,
        @Nullable Path file,
        boolean isEmbedded,
        @Nullable String setUp) {
    /** Copies the properties. */
    public DriverSettings {
        properties = Map.copyOf(properties);
    }
}
