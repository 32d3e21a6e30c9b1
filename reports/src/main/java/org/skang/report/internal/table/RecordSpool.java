package org.skang.report.internal.table;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.skang.internal.UserFiles;
import org.skang.report.internal.layout.ReportRun;
import org.skang.style.TextStyle;

/**
 * Sorts the lines of a table by group, and keeps their order within one. When memory has its fill, the groups so far go
 * to a scratch file as one sorted run. Reading merges the runs.
 */
final class RecordSpool implements AutoCloseable {
    private static final int BYTES_PER_CELL = 56;
    private static final int BYTES_PER_GROUP = 600;
    private static final int BUFFER = 1 << 14;

    private final Comparator<List<GroupKey>> order;
    private final long memory;
    private final Map<List<String>, Bucket> buckets = new HashMap<>();
    private final List<SpilledRun> runs = new ArrayList<>();
    private final List<TextStyle> styles = new ArrayList<>();
    private final Map<TextStyle, Integer> styleNumbers = new HashMap<>();
    private @Nullable FileChannel file;
    private long held;

    /** The cells of one row. The styles are empty if all are plain. */
    record Line(List<String> cells, List<TextStyle> styles) {}

    /** Is given the lines in order. */
    interface Visitor {
        /** Lines with these keys and sums follow. One group may come in several such pieces. */
        void group(List<GroupKey> keys, BigDecimal[] sums);

        void line(Line line);
    }

    private record SpilledRun(long start, int buckets) {}

    private static final class Bucket {
        final List<GroupKey> keys;
        final BigDecimal[] sums;
        final List<Line> lines = new ArrayList<>();

        Bucket(List<GroupKey> keys, BigDecimal[] sums) {
            this.keys = keys;
            this.sums = sums;
        }
    }

    RecordSpool(Comparator<List<GroupKey>> order, long memory) {
        this.order = order;
        this.memory = memory;
    }

    void add(List<GroupKey> keys, BigDecimal[] amounts, Line line) {
        List<String> identity = new ArrayList<>(keys.size());
        keys.forEach(key -> identity.add(key.identity));
        Bucket bucket = buckets.get(identity);
        if (bucket == null) {
            bucket = new Bucket(keys, amounts.clone());
            buckets.put(identity, bucket);
            held += BYTES_PER_GROUP;
        } else {
            addTo(bucket.sums, amounts);
        }
        bucket.lines.add(line);
        for (String cell : line.cells) {
            held += BYTES_PER_CELL + 2L * cell.length();
        }
        if (held > memory) {
            spill();
        }
    }

    /** It can be called again. */
    void visit(Visitor visitor) {
        if (file == null) {
            for (Bucket bucket : sorted()) {
                visitor.group(bucket.keys, bucket.sums);
                bucket.lines.forEach(visitor::line);
            }
            return;
        }
        spill();
        try {
            PriorityQueue<RunReader> readers =
                    new PriorityQueue<>(Comparator.<RunReader, List<GroupKey>>comparing(reader -> reader.keys, order)
                            .thenComparingLong(reader -> reader.run.start));
            for (SpilledRun run : runs) {
                new RunReader(file, run).advance(readers);
            }
            for (RunReader reader = readers.poll(); reader != null; reader = readers.poll()) {
                reader.readBucket(visitor);
                reader.advance(readers);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    static void addTo(BigDecimal[] sums, BigDecimal[] amounts) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] = sums[i].add(amounts[i]);
        }
    }

    static void writeText(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        // Most texts are short, and a stream is slow to take four bytes.
        out.write(Math.min(bytes.length, 0xFF));
        if (bytes.length >= 0xFF) {
            out.writeInt(bytes.length);
        }
        out.write(bytes);
    }

    static String readText(DataInputStream in) throws IOException {
        int length = in.readUnsignedByte();
        byte[] bytes = new byte[length == 0xFF ? in.readInt() : length];
        in.readFully(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private List<Bucket> sorted() {
        return buckets.values().stream()
                .sorted(Comparator.comparing(bucket -> bucket.keys, order))
                .toList();
    }

    private void spill() {
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("skang", ".report"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            runs.add(new SpilledRun(file.position(), buckets.size()));
            DataOutputStream out =
                    new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), BUFFER));
            for (Bucket bucket : sorted()) {
                write(out, bucket);
            }
            out.flush();
            buckets.clear();
            held = 0;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void write(DataOutputStream out, Bucket bucket) throws IOException {
        out.writeShort(bucket.keys.size());
        for (GroupKey key : bucket.keys) {
            key.write(out);
        }
        out.writeShort(bucket.sums.length);
        for (BigDecimal sum : bucket.sums) {
            writeText(out, sum.toString());
        }
        out.writeInt(bucket.lines.size());
        out.writeInt(bucket.lines.get(0).cells.size());
        for (Line line : bucket.lines) {
            for (String cell : line.cells) {
                writeText(out, cell);
            }
            out.writeBoolean(!line.styles.isEmpty());
            for (TextStyle style : line.styles) {
                if (styleNumbers.putIfAbsent(style, styles.size()) == null) {
                    styles.add(style);
                }
                out.writeInt(Objects.requireNonNull(styleNumbers.get(style)));
            }
        }
    }

    private static IllegalStateException failure(IOException cause) {
        return new IllegalStateException(ReportRun.TEXTS.get("scratch", UserFiles.reason(cause)), cause);
    }

    private final class RunReader {
        final SpilledRun run;
        List<GroupKey> keys = List.of();
        private final DataInputStream in;
        private int read;

        RunReader(FileChannel channel, SpilledRun run) {
            this.run = run;
            in = new DataInputStream(new BufferedInputStream(new FileSlice(channel, run.start), BUFFER));
        }

        /** Reads the next group's keys and joins the queue, unless the run has ended. */
        void advance(PriorityQueue<RunReader> queue) throws IOException {
            if (read++ < run.buckets) {
                keys = new ArrayList<>();
                for (int left = in.readShort(); left > 0; left--) {
                    keys.add(GroupKey.read(in));
                }
                queue.add(this);
            }
        }

        void readBucket(Visitor visitor) throws IOException {
            BigDecimal[] sums = new BigDecimal[in.readShort()];
            for (int i = 0; i < sums.length; i++) {
                sums[i] = new BigDecimal(readText(in));
            }
            visitor.group(keys, sums);
            int lines = in.readInt();
            int columns = in.readInt();
            for (int i = 0; i < lines; i++) {
                List<String> cells = new ArrayList<>(columns);
                while (cells.size() < columns) {
                    cells.add(readText(in));
                }
                List<TextStyle> looks = new ArrayList<>();
                for (int left = in.readBoolean() ? columns : 0; left > 0; left--) {
                    looks.add(styles.get(in.readInt()));
                }
                visitor.line(new Line(cells, looks));
            }
        }
    }

    /** Reads from a place of its own in a file that others are reading too. */
    private static final class FileSlice extends InputStream {
        private final FileChannel channel;
        private long position;

        FileSlice(FileChannel channel, long position) {
            this.channel = channel;
            this.position = position;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = channel.read(ByteBuffer.wrap(bytes, offset, length), position);
            position += Math.max(0, count);
            return count;
        }
    }
}
