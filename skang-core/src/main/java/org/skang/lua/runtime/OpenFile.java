package org.skang.lua.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/**
 * What a Lua file handle refers to: a file, a standard stream or a pipe. Reads are buffered. Writes are not, so a script
 * that never closes its file loses nothing when the application ends.
 */
final class OpenFile {
    static final int END = -1;

    private static final int BUFFER_BYTES = 8192;

    private final @Nullable InputStream in;
    private final @Nullable OutputStream out;
    private final @Nullable Closer closer;
    private @Nullable FileChannel channel;
    private boolean appends;
    private boolean isClosed;
    private byte[] buffer = {};
    private int next;
    private int filled;

    /** Releases what is behind a file, and returns the results of {@code file:close()}. */
    interface Closer {
        Varargs close() throws IOException;
    }

    /** A stream with no closer cannot be closed. */
    OpenFile(@Nullable InputStream in, @Nullable OutputStream out, @Nullable Closer closer) {
        this.in = in;
        this.out = out;
        this.closer = closer;
    }

    /** {@code mode} is one of C's: r, w or a, then perhaps +. */
    static OpenFile open(Path path, String mode) throws IOException {
        boolean reads = mode.startsWith("r") || mode.contains("+");
        boolean writes = !mode.startsWith("r") || mode.contains("+");
        Set<StandardOpenOption> options = EnumSet.noneOf(StandardOpenOption.class);
        if (reads) {
            options.add(StandardOpenOption.READ);
        }
        if (writes) {
            options.add(reads || mode.startsWith("w") ? StandardOpenOption.WRITE : StandardOpenOption.APPEND);
        }
        if (!mode.startsWith("r")) {
            options.add(StandardOpenOption.CREATE);
        }
        if (mode.startsWith("w")) {
            options.add(StandardOpenOption.TRUNCATE_EXISTING);
        }
        FileChannel channel = FileChannel.open(path, options);
        OpenFile file = new OpenFile(
                reads ? Channels.newInputStream(channel) : null,
                writes ? Channels.newOutputStream(channel) : null,
                () -> {
                    channel.close();
                    return LuaValue.TRUE;
                });
        file.channel = channel;
        // Java cannot open a file for both reading and appending.
        file.appends = reads && mode.startsWith("a");
        return file;
    }

    boolean isClosed() {
        return isClosed;
    }

    Varargs close() throws IOException {
        if (closer == null) {
            return LuaValue.varargsOf(LuaValue.NIL, LuaText.of("cannot close standard file"));
        }
        isClosed = true;
        return closer.close();
    }

    /** The next byte without consuming it, or {@link #END}. */
    int peek() throws IOException {
        if (next == filled) {
            if (in == null) {
                throw new IOException("Bad file descriptor");
            }
            if (buffer.length == 0) {
                buffer = new byte[BUFFER_BYTES];
            }
            filled = Math.max(in.read(buffer), 0);
            next = 0;
        }
        return next < filled ? buffer[next] & 0xff : END;
    }

    int read() throws IOException {
        int c = peek();
        if (c != END) {
            next++;
        }
        return c;
    }

    /** Up to {@code count} bytes; fewer only at the end of the file. */
    LuaString read(int count) throws IOException {
        ByteBuilder bytes = new ByteBuilder();
        while (bytes.length() < count && peek() != END) {
            int taken = Math.min(count - bytes.length(), filled - next);
            bytes.append(buffer, next, taken);
            next += taken;
        }
        return bytes.build();
    }

    void write(LuaString bytes) throws IOException {
        if (out == null) {
            throw new IOException("Bad file descriptor");
        }
        if (appends || next < filled) {
            seek(appends ? "end" : "cur", 0);
        }
        out.write(bytes.m_bytes, bytes.m_offset, bytes.m_length);
    }

    void flush() throws IOException {
        if (out != null) {
            out.flush();
        }
    }

    /** {@code whence} is "set", "cur" or "end". Returns the new position. */
    long seek(String whence, long offset) throws IOException {
        if (channel == null) {
            throw new IOException("Illegal seek");
        }
        long origin =
                switch (whence) {
                    case "set" -> 0;
                    case "end" -> channel.size();
                    default -> channel.position() - (filled - next);
                };
        long position = origin + offset;
        if (position < 0) {
            throw new IOException("Invalid argument");
        }
        channel.position(position);
        next = filled;
        return position;
    }
}
