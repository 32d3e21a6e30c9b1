package org.skang.squeal.internal.query;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Arrays of bytes, one after another. A few are kept in memory, and more in a temporary file, which the system removes
 * when it is closed or collected, or the process ends. One thread adds them all, and then any threads may read.
 */
final class RecordFile implements AutoCloseable {
    private static final int TAIL_BYTES = 1 << 16;

    private ByteBuffer tail = ByteBuffer.allocate(TAIL_BYTES);
    private @Nullable FileChannel file;
    private long written;

    /** Reads records in turn. */
    final class RecordReader {
        private ByteBuffer buffer = ByteBuffer.allocate(TAIL_BYTES / 8).limit(0);
        private long next;

        private RecordReader(long start) {
            next = start;
        }

        byte[] next() {
            need(Integer.BYTES);
            byte[] content = new byte[buffer.getInt()];
            need(content.length);
            buffer.get(content);
            return content;
        }

        private void need(int count) {
            if (buffer.remaining() >= count) {
                return;
            }
            buffer = count > buffer.capacity() ? ByteBuffer.allocate(count).put(buffer) : buffer.compact();
            while (buffer.position() < count) {
                next += read(buffer, next);
            }
            buffer.flip();
        }
    }

    /** Where the next record will start. */
    long end() {
        return written + tail.position();
    }

    void add(byte[] content) {
        int needed = Integer.BYTES + content.length;
        if (tail.remaining() < needed) {
            flush();
            tail = needed > tail.capacity() ? ByteBuffer.allocate(needed) : tail;
        }
        tail.putInt(content.length).put(content);
    }

    RecordReader from(long start) {
        return new RecordReader(start);
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int read(ByteBuffer into, long start) {
        try {
            int count;
            if (start < written) {
                count = requireNonNull(file).read(into, start);
            } else {
                count = (int) Math.min(into.remaining(), end() - start);
                into.put(tail.array(), (int) (start - written), count);
            }
            if (count <= 0) {
                throw new IOException("The temporary file of sorted keys is cut short");
            }
            return count;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void flush() {
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("skang", ".keys"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            tail.flip();
            while (tail.hasRemaining()) {
                written += file.write(tail, written);
            }
            tail.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
