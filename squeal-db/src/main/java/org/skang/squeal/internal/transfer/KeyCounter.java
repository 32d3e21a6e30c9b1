package org.skang.squeal.internal.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.value.IsoText;
import org.skang.value.Values;

/**
 * Remembers millions of keys in a few bytes each, or counts rows. Whole numbers are kept exactly, 64 neighbours to a
 * slot. Anything else is known by a digest, which two of a million keys share about once in a billion runs.
 */
final class KeyCounter {
    private static final int SHARDS = 64;
    private static final long SPREAD = 0x9E3779B97F4A7C15L;

    /** Pairs of a slot's name and its content, which is never 0. Shards grow one at a time, so memory has no peak. */
    private final long[][] shards = new long[SHARDS][16];

    private final int[] used = new int[SHARDS];
    private final MessageDigest digest;

    KeyCounter() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Adds a key, and returns whether it was new. */
    boolean add(List<@Nullable Object> key) {
        return mark(key, true);
    }

    boolean has(List<@Nullable Object> key) {
        return !mark(key, false);
    }

    /** Counts one more of a row. A tally holds either keys or counts. */
    void countUp(List<@Nullable Object> row) {
        long name = digest(row).getLong();
        put(name, Math.max(1, get(name)) + 1);
    }

    /** Counts one fewer of a row, and returns whether there was one. */
    boolean countDown(List<@Nullable Object> row) {
        long name = digest(row).getLong();
        long count = get(name);
        if (count > 1) {
            put(name, count - 1);
        }
        return count > 1;
    }

    private boolean mark(List<@Nullable Object> key, boolean adds) {
        long name;
        long bit;
        if (RowLayout.identity(key) instanceof Long whole) {
            name = whole >> 6;
            bit = 1L << (whole & 63);
        } else {
            ByteBuffer hash = digest(key);
            name = hash.getLong();
            bit = 1L << (hash.get() & 63);
        }
        long content = get(name);
        if (adds) {
            put(name, content | bit);
        }
        return (content & bit) == 0;
    }

    private ByteBuffer digest(List<@Nullable Object> values) {
        for (Object value : values) {
            String text = value == null ? "" : IsoText.of(Values.hashKey(value));
            digest.update(((value == null ? -1 : text.length()) + ":" + text).getBytes(UTF_8));
        }
        return ByteBuffer.wrap(digest.digest());
    }

    private long get(long name) {
        long[] shard = shards[shardOf(name)];
        return shard[find(shard, name) + 1];
    }

    private void put(long name, long content) {
        int index = shardOf(name);
        long[] shard = shards[index];
        int at = find(shard, name);
        used[index] += shard[at + 1] == 0 ? 1 : 0;
        shard[at] = name;
        shard[at + 1] = content;
        if (used[index] * 8L > shard.length * 3L) {
            long[] larger = new long[shard.length * 2];
            for (int from = 0; from < shard.length; from += 2) {
                if (shard[from + 1] != 0) {
                    System.arraycopy(shard, from, larger, find(larger, shard[from]), 2);
                }
            }
            shards[index] = larger;
        }
    }

    private static int shardOf(long name) {
        return (int) ((name * SPREAD) >>> 58);
    }

    private static int find(long[] shard, long name) {
        int at = ((int) ((name * SPREAD) >>> 26) << 1) & (shard.length - 1);
        while (shard[at + 1] != 0 && shard[at] != name) {
            at = (at + 2) & (shard.length - 1);
        }
        return at;
    }
}
