package org.skang.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Immutable binary data. A large value may stay in its database until its content is asked for. */
public final class Bytes {
    private final long length;
    private final Supplier<byte[]> source;
    private byte @Nullable [] content;

    private Bytes(long length, Supplier<byte[]> source) {
        this.length = length;
        this.source = source;
    }

    /** A copy of the array. */
    public static Bytes of(byte[] content) {
        byte[] copy = content.clone();
        Bytes bytes = new Bytes(copy.length, () -> copy);
        bytes.content = copy;
        return bytes;
    }

    /** Data of a known length, to be fetched on first use. */
    public static Bytes deferred(long length, Supplier<byte[]> source) {
        return new Bytes(length, source);
    }

    static @Nullable Bytes from(Object value) {
        if (value instanceof byte[] array) {
            return of(array);
        }
        if (value instanceof String text) {
            return of(text.getBytes(UTF_8));
        }
        return value instanceof Bytes bytes ? bytes : null;
    }

    /** The number of bytes. It never waits. */
    public long length() {
        return length;
    }

    /** Whether the content is in memory. */
    public boolean isLoaded() {
        return content != null;
    }

    /** A copy of the content. It may wait for the database. */
    public byte[] toArray() {
        return content().clone();
    }

    private byte[] content() {
        if (content == null) {
            content = source.get();
        }
        return content;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof Bytes bytes
                        && length == bytes.length
                        && Arrays.equals(content(), bytes.content()));
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(content());
    }

    @Override
    public String toString() {
        return length + " bytes";
    }
}
