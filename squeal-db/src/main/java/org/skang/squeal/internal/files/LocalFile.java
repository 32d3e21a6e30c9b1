package org.skang.squeal.internal.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.format.RecordScanner;
import org.skang.format.SourceFile;
import org.skang.internal.Messages;
import org.skang.transfer.AtomicFile;
import org.skang.transfer.TransferOptions;

/** A file to import, or the temporary copy of a pipe. Its encoding is detected when a format first asks for text. */
final class LocalFile implements SourceFile, AutoCloseable {
    private final Path given;
    private final Path content;
    private final TransferOptions options;
    private final Predicate<String> isFieldName;
    private @Nullable Charset charset;

    LocalFile(Path given, TransferOptions options, Predicate<String> isFieldName) throws IOException {
        this.given = given;
        this.options = options;
        this.isFieldName = isFieldName;
        content = Files.isRegularFile(given) ? given : spool(given);
    }

    @Override
    public Path path() {
        return content;
    }

    @Override
    public String name() {
        return String.valueOf(given.getFileName());
    }

    @Override
    public BufferedReader openText() throws IOException {
        if (charset == null) {
            charset = Encoding.of(content, name(), options.encoding());
            if (charset.equals(Encoding.WESTERN) && options.encoding() == null) {
                options.notes().accept(TransferMessages.get("note.western", name()));
            }
        }
        return Encoding.open(content, charset);
    }

    @Override
    public RecordScanner lines() {
        return new TextLines(this);
    }

    @Override
    public boolean isFieldName(String text) {
        return isFieldName.test(text);
    }

    /** An unused path for the rejected records: beside this file if that is writable, or else in the working folder. */
    Path rejectsPath(String extension) {
        boolean isFile = content.equals(given);
        String stem = (isFile ? name().replaceFirst("\\.\\w+$", "") : "import") + ".rejected";
        Path sibling = isFile && Files.isWritable(given.toAbsolutePath().resolveSibling(".")) ? given : Path.of(name());
        Path target = sibling.resolveSibling(stem + "." + extension);
        // An earlier one may hold someone's corrections.
        for (int copy = 2; Files.exists(target); copy++) {
            target = sibling.resolveSibling(stem + "-" + copy + "." + extension);
        }
        return target;
    }

    @Override
    public void close() {
        if (!content.equals(given)) {
            AtomicFile.discard(content);
        }
    }

    private static Path spool(Path pipe) throws IOException {
        if (Files.isDirectory(pipe)) {
            throw new IOException(Messages.CORE.get("file.folder"));
        }
        try (InputStream content = Files.newInputStream(pipe)) {
            Path copy = Files.createTempFile("skang", null);
            try (OutputStream out = Files.newOutputStream(copy)) {
                content.transferTo(out);
            } catch (IOException e) {
                AtomicFile.discard(copy);
                throw e;
            }
            return copy;
        }
    }
}
