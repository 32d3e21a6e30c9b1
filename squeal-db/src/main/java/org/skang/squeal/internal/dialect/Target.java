package org.skang.squeal.internal.dialect;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to give the driver.
 *
 * @param file the database's file, if it is one
 * @param isEmbedded whether the database lives in this process, and so only for as long as a connection does
 * @param setUp a statement for each new connection, or null
 * @param flush a statement that forces commits to the disk, or null if the engine sees to that
 */
public record Target(
        String url,
        Map<String, String> properties,
        @Nullable Path file,
        boolean isEmbedded,
        @Nullable String setUp,
        @Nullable String flush) {
    Target(
            String url,
            Map<String, String> properties,
            @Nullable Path file,
            boolean isEmbedded,
            @Nullable String setUp) {
        this(url, properties, file, isEmbedded, setUp, null);
    }
}
