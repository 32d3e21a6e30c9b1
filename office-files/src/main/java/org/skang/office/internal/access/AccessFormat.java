package org.skang.office.internal.access;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.skang.format.DatabaseFormat;
import org.skang.format.SourceTable;

/** Access databases, from Access 97 on. Jackcess is loaded only when one is read. */
public final class AccessFormat implements DatabaseFormat {
    private static final int MARK_START = 4;
    private static final int MARK_END = 19;

    /** For {@link java.util.ServiceLoader}. */
    public AccessFormat() {}

    @Override
    public String name() {
        return "Access";
    }

    @Override
    public List<String> extensions() {
        return List.of("accdb", "mdb");
    }

    @Override
    public boolean recognizes(Path file) throws IOException {
        try (InputStream content = Files.newInputStream(file)) {
            String start = new String(content.readNBytes(MARK_END), StandardCharsets.ISO_8859_1);
            return start.startsWith("Standard Jet DB", MARK_START) || start.startsWith("Standard ACE DB", MARK_START);
        }
    }

    @Override
    public List<SourceTable> read(Path file, Consumer<String> notes) throws IOException {
        if (!recognizes(file)) {
            throw AccessMessages.error("notAccess", file.getFileName());
        }
        return AccessCatalog.read(new AccessFile(file), notes);
    }
}
