package org.skang.squeal.internal.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.RecordScanner;
import org.skang.internal.UserFiles;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.sql.Codecs;
import org.skang.transfer.AtomicFile;
import org.skang.transfer.TransferException;
import org.skang.value.Bytes;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** Records kept in a scratch file until they are needed, since there may be more than memory holds. */
final class SpillFile implements RecordScanner, AutoCloseable {
    private static final int NULL = 'N';
    private static final int RAW = 'R';
    private static final int UNPARSED = 'U';
    private static final int PENDING = 'P';
    private static final int VALUE = 'V';

    private @Nullable Path file;
    private @Nullable DataOutputStream out;
    private long count;

    long count() {
        return count;
    }

    void add(long line, List<@Nullable Object> cells) {
        try {
            if (out == null) {
                file = Files.createTempFile("skang", ".rows");
                file.toFile().deleteOnExit();
                out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
            }
            out.writeLong(line);
            out.writeInt(cells.size());
            for (Object cell : cells) {
                write(out, cell);
            }
            count++;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void scan(Predicate<DataRecord> visitor) {
        if (file == null || out == null) {
            return;
        }
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            out.flush();
            for (long i = 0; i < count; i++) {
                long line = in.readLong();
                @Nullable Object[] cells = new Object[in.readInt()];
                for (int column = 0; column < cells.length; column++) {
                    cells[column] = read(in);
                }
                if (!visitor.test(DataRecord.of(line, cells))) {
                    return;
                }
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Hands over the records in lists that each fit one statement. */
    void inPieces(Consumer<List<DataRecord>> pieces) {
        List<DataRecord> piece = new ArrayList<>();
        scan(entry -> {
            piece.add(entry);
            if (piece.size() == Conditions.MOST_AT_ONCE) {
                pieces.accept(piece);
                piece.clear();
            }
            return true;
        });
        pieces.accept(piece);
    }

    @Override
    public void close() {
        try {
            if (out != null) {
                out.close();
            }
        } catch (IOException e) {
            throw failure(e);
        } finally {
            Optional.ofNullable(file).ifPresent(AtomicFile::discard);
        }
    }

    private static void write(DataOutputStream out, @Nullable Object cell) throws IOException {
        if (cell == null) {
            out.write(NULL);
        } else if (cell instanceof Conditions.Raw raw) {
            out.write(RAW);
            write(out, Codecs.fromDriver(raw.value()));
        } else if (cell instanceof Unparsed unparsed) {
            out.write(UNPARSED);
            write(out, unparsed.text());
            write(out, unparsed.reason());
        } else if (cell instanceof PendingRow.Pending pending) {
            out.write(PENDING);
            write(out, pending.text());
        } else {
            byte[] content = cell instanceof Bytes bytes
                    ? bytes.toArray()
                    : IsoText.of(cell).getBytes(UTF_8);
            out.write(VALUE);
            out.writeUTF(Type.of(cell).name());
            out.writeInt(content.length);
            out.write(content);
        }
    }

    private static @Nullable Object read(DataInputStream in) throws IOException {
        return switch (in.read()) {
            case NULL -> null;
            case RAW -> raw(requireNonNull(read(in)));
            case UNPARSED -> new Unparsed(String.valueOf(read(in)), String.valueOf(read(in)));
            case PENDING -> new PendingRow.Pending(String.valueOf(read(in)));
            default -> value(Type.valueOf(in.readUTF()), in.readNBytes(in.readInt()));
        };
    }

    private static Conditions.Raw raw(Object value) {
        return new Conditions.Raw(value instanceof Bytes bytes ? bytes.toArray() : value);
    }

    private static Object value(Type type, byte[] content) {
        String text = new String(content, UTF_8);
        return switch (type) {
            case BYTES -> Bytes.of(content);
            case NUMBER -> Double.valueOf(text);
            case BOOLEAN -> Boolean.valueOf(text);
            default -> requireNonNullElse(type.fit(text), text);
        };
    }

    private static TransferException failure(IOException cause) {
        return new TransferException(TransferMessages.get("file.scratch", UserFiles.reason(cause)), cause);
    }
}
