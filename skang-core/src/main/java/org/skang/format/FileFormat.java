package org.skang.format;

import java.util.List;

/**
 * A kind of file for import or export. Implement {@link ReadableFormat}, {@link WritableFormat} or both, and name the
 * class in {@code META-INF/services/org.skang.format.FileFormat}.
 *
 * <p>One instance serves all files and threads, so it should have no state. It is created when any file is first used:
 * keep large libraries out of its constructor and static fields.
 */
public interface FileFormat {
    /** What people call it, such as "JSON Lines". */
    String name();

    /** The endings of its files' names, in lower case and with no dot. The first is the usual one. */
    List<String> extensions();
}
