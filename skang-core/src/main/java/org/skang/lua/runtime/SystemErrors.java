package org.skang.lua.runtime;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** Reports file errors as C does, which is what Lua scripts expect to read. */
final class SystemErrors {
    private static final String NO_SUCH_FILE = "No such file or directory";
    private static final String DENIED = "Permission denied";
    private static final String NOT_EMPTY = "Directory not empty";

    private SystemErrors() {}

    /** A name the system cannot express is an I/O error like any other. */
    static Path path(String name) throws IOException {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new IOException(e.getReason(), e);
        }
    }

    /** The nil, message and number that failed {@code io} and {@code os} functions return. */
    static Varargs result(String prefix, IOException error) {
        String reason = reason(error);
        int number =
                switch (reason) {
                    case NO_SUCH_FILE -> 2;
                    case DENIED -> 13;
                    case "Is a directory" -> 21;
                    case NOT_EMPTY -> 39;
                    default -> 5;
                };
        return LuaValue.varargsOf(LuaValue.NIL, LuaText.of(prefix + reason), LuaValue.valueOf(number));
    }

    static String reason(IOException error) {
        if (error instanceof NoSuchFileException) {
            return NO_SUCH_FILE;
        } else if (error instanceof AccessDeniedException) {
            return DENIED;
        } else if (error instanceof DirectoryNotEmptyException) {
            return NOT_EMPTY;
        } else if (error instanceof FileSystemException failure && failure.getReason() != null) {
            return failure.getReason();
        }
        String message = String.valueOf(error.getMessage());
        boolean isNameThenReason = error instanceof FileNotFoundException && message.endsWith(")");
        return isNameThenReason ? message.substring(message.lastIndexOf('(') + 1, message.length() - 1) : message;
    }
}
