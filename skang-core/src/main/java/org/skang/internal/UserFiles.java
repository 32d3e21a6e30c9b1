package org.skang.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** The user's own folders, and how files in them are written. */
public final class UserFiles {
    private UserFiles() {}

    /** Where settings live. It may not exist yet. */
    public static Path settings() {
        return folder("XDG_CONFIG_HOME", ".config");
    }

    /** Where data lives. It may not exist yet. */
    public static Path data() {
        return folder("XDG_DATA_HOME", ".local/share");
    }

    /** A file name that stands for any text, and for that text only. */
    public static String fileName(String text) {
        return java.net.URLEncoder.encode(text, UTF_8).replace("*", "%2A");
    }

    /** Replaces a file whole or not at all. Where the system has permissions, only the user can read it. */
    public static void replace(Path file, byte[] content) throws IOException {
        Path folder =
                Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        Path draft = Files.createTempFile(folder, ".", ".tmp");
        try {
            Files.write(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Why a file could not be used. Java's own message is often only the path. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return requireNonNullElse(reason, failure.toString());
    }

    private static Path folder(String xdgVariable, String xdgDefault) {
        Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
        String system = System.getProperty("os.name");
        Path base;
        if (system.startsWith("Windows")) {
            base = variable("APPDATA").orElse(home);
        } else if (system.startsWith("Mac")) {
            base = home.resolve("Library/Application Support");
        } else {
            base = variable(xdgVariable).orElse(home.resolve(xdgDefault));
        }
        return variable("SKANG_HOME").orElse(base.resolve("skang")).toAbsolutePath();
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }
}
