package org.skang.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;

/** The file that a {@link ReadableFormat} is to read. Import provides it. */
public interface SourceFile {
    /** Where the content is. It can be opened any number of times, because a pipe is first copied to a file. */
    Path path();

    /** The name to use in messages. */
    String name();

    /** Opens the content as text, in the encoding that was named or detected and after any byte-order mark. */
    BufferedReader openText() throws IOException;

    /** The lines of that text, each as a record of one cell. A line that is too long to hold in memory is refused. */
    RecordScanner lines() throws IOException;

    /** Whether a text names one of the fields that the file is being imported into. */
    boolean isFieldName(String text);
}
