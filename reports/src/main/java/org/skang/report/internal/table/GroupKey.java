package org.skang.report.internal.table;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.text.Collator;
import java.time.OffsetDateTime;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.layout.ReportRun;
import org.skang.value.IsoText;
import org.skang.value.Numbers;

/** A value that rows are grouped by, as its label and what orders it. Two are one group if their identities are equal. */
public final class GroupKey implements Comparable<GroupKey> {
    final String label;
    final String identity;
    private final @Nullable BigDecimal number;
    private final byte[] collated;

    private GroupKey(String label, String identity, @Nullable BigDecimal number, byte[] collated) {
        this.label = label;
        this.identity = identity;
        this.number = number;
        this.collated = collated;
    }

    /** With a collator it is ordered by its label, and else by its value. */
    static GroupKey of(@Nullable Object value, String label, @Nullable Collator collator) {
        if (value == null || value.equals("")) {
            return new GroupKey(ReportRun.TEXTS.get("none"), "", null, new byte[0]);
        }
        BigDecimal number = value instanceof OffsetDateTime moment
                ? BigDecimal.valueOf(moment.toEpochSecond()).add(BigDecimal.valueOf(moment.getNano(), 9))
                : value instanceof Number ? Numbers.decimal(value) : null;
        return new GroupKey(
                label,
                number == null ? "=" + IsoText.of(value) : "#" + number.stripTrailingZeros(),
                number,
                collator == null ? new byte[0] : collator.getCollationKey(label).toByteArray());
    }

    static GroupKey read(DataInputStream in) throws IOException {
        String label = RecordSpool.readText(in);
        String identity = RecordSpool.readText(in);
        return new GroupKey(
                label,
                identity,
                identity.startsWith("#") ? new BigDecimal(identity.substring(1)) : null,
                in.readNBytes(in.readInt()));
    }

    void write(DataOutputStream out) throws IOException {
        RecordSpool.writeText(out, label);
        RecordSpool.writeText(out, identity);
        out.writeInt(collated.length);
        out.write(collated);
    }

    @Override
    public int compareTo(GroupKey other) {
        int order = Arrays.compareUnsigned(collated, other.collated);
        if (order != 0) {
            return order;
        }
        return number != null && other.number != null
                ? number.compareTo(other.number)
                : identity.compareTo(other.identity);
    }
}
