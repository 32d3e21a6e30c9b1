package org.skang.squeal.internal.transfer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.thing.WriteException;
import org.skang.transfer.BadValue;
import org.skang.transfer.TransferException;

/** The bad records of one source. It keeps the first problems in full, and of the rest only where they are. */
final class BadRecords {
    private static final int MOST_KEPT = 1000;

    private final RecordSource source;
    private final List<BadValue> problems = new ArrayList<>();
    private final BitSet lines = new BitSet();
    private long count;
    private WriteException.@Nullable Kind kind;

    BadRecords(RecordSource source) {
        this.source = source;
    }

    /** Notes a problem with one cell, or with -1 for the column, with a whole record. */
    void add(PendingRow incoming, int column, String message) {
        incoming.isBad = true;
        add(incoming.entry.line(), column, column < 0 ? "" : incoming.entry.text(column), message);
    }

    void add(long line, int column, String value, String message) {
        count += lines.get(Math.toIntExact(line)) ? 0 : 1;
        lines.set(Math.toIntExact(line));
        if (!isFull()) {
            problems.add(new BadValue(
                    line,
                    source.place(line),
                    column < 0 ? "" : source.headers().get(column),
                    TransferMessages.abbreviate(value),
                    message));
        }
    }

    /** Notes a problem with a stored row that the source does not have. */
    void addStored(String key, String message) {
        addAt(TransferMessages.get("place.stored", TransferMessages.abbreviate(key)), message);
    }

    /** Notes a problem that no line of the source is known for. */
    void addAt(String place, String message) {
        count++;
        if (!isFull()) {
            problems.add(new BadValue(0, place, "", "", message));
        }
    }

    /** Notes that a record failed for more than its values, which the refusal then has as its cause. */
    void setKind(WriteException.Kind kind) {
        this.kind = kind;
    }

    /** Notes the kind of the database's refusal of a record, if it says more than that the record is bad. */
    void noteRefusal(WriteException.Kind refusal) {
        if (refusal == WriteException.Kind.DENIED) {
            kind = refusal;
        }
    }

    boolean has(long line) {
        return lines.get(Math.toIntExact(line));
    }

    /** Where a record is, in words. */
    String place(long line) {
        return source.place(line);
    }

    /** How many records are bad. */
    long count() {
        return count;
    }

    /** Whether more problems would add nothing to a report. */
    boolean isFull() {
        return problems.size() >= MOST_KEPT;
    }

    List<BadValue> problems() {
        return problems.stream()
                .sorted(Comparator.comparingLong(BadValue::line))
                .toList();
    }

    /** Throws if there are any. */
    void refuse() {
        if (count > 0) {
            throw refusal();
        }
    }

    TransferException refusal() {
        String message = TransferMessages.get(isFull() ? "refused.many" : "refused", source.name(), count);
        TransferException refusal = new TransferException(message, problems());
        if (kind != null) {
            refusal.initCause(new WriteException(kind, message, null));
        }
        return refusal;
    }
}
