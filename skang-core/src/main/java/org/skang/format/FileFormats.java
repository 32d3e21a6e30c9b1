package org.skang.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.transfer.TransferException;

/**
 * The installed formats, in the order of the class path. The first call loads them, on any thread, and throws {@link
 * TransferException} if one of them cannot be loaded.
 */
public final class FileFormats {
    private static @Nullable List<FileFormat> installed;

    private FileFormats() {}

    /** The formats that import can read. */
    public static List<ReadableFormat> readable() {
        return all(ReadableFormat.class);
    }

    /** The formats that export can write. */
    public static List<WritableFormat> writable() {
        return all(WritableFormat.class);
    }

    /** The format of databases that a file's content is in, or else its name; null if there is none. */
    public static @Nullable DatabaseFormat databaseFormatOf(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        DatabaseFormat named = null;
        for (DatabaseFormat format : all(DatabaseFormat.class)) {
            try {
                if (Files.isRegularFile(file) && format.recognizes(file)) {
                    return format;
                }
            } catch (IOException e) {
                // Whoever opens the file says why it cannot be read.
            }
            if (format.extensions().stream().anyMatch(extension -> name.endsWith("." + extension))) {
                named = format;
            }
        }
        return named;
    }

    /** The extensions to offer when asking for a file to import. Spreadsheets save separated text as {@code txt} too. */
    public static List<String> readableExtensions() {
        return Stream.concat(readable().stream().flatMap(format -> format.extensions().stream()), Stream.of("txt"))
                .distinct()
                .toList();
    }

    /** The usual extension of each format that export can write. */
    public static List<String> writableExtensions() {
        return writable().stream()
                .map(format -> format.extensions().get(0))
                .distinct()
                .toList();
    }

    private static synchronized <T> List<T> all(Class<T> kind) {
        if (installed == null) {
            installed = load();
        }
        return installed.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private static List<FileFormat> load() {
        try {
            List<FileFormat> formats = ServiceLoader.load(FileFormat.class, FileFormat.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
            for (FileFormat format : formats) {
                if (format.extensions().isEmpty()) {
                    throw new TransferException(Messages.CORE.get(
                            "format.noExtension", format.getClass().getName()));
                }
            }
            return formats;
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new TransferException(Messages.CORE.get("format.broken", e), e);
        }
    }
}
