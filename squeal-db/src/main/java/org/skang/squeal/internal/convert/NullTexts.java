package org.skang.squeal.internal.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.squeal.internal.files.RecordSource;

/** The texts that stand for no value. */
public final class NullTexts {
    private static final Set<String> USUAL = Set.of(
            "n/a", "na", "n.a.", "n.a", "#n/a", "#na", "#nv", "<na>", "n/d", "k.a.", "null", "(null)", "<null>", "\\n",
            "nil", "none", "nan", "nat", "-", "--", "---", "–", "—", "?", ".", "..", "...", "…");
    private static final int LONGEST = 12;

    private NullTexts() {}

    /** Whether it is {@code N/A} or one of its kin, which are NULL in a column that is not text. */
    public static boolean isUsual(String text) {
        return !text.isEmpty()
                && text.length() <= LONGEST
                && !Character.isDigit(text.charAt(0))
                && USUAL.contains(text.strip().toLowerCase(Locale.ROOT));
    }

    /** The source with NULL for each cell that is one of the texts that the user named. */
    public static RecordSource applied(RecordSource source, List<String> named) {
        if (named.isEmpty()) {
            return source;
        }
        Set<String> texts = Set.copyOf(named);
        return new RecordSource(
                source.name(),
                source.headers(),
                visitor -> source.records().scan(entry -> visitor.test(cleared(entry, texts))),
                source.unit(),
                source.origin());
    }

    private static DataRecord cleared(DataRecord entry, Set<String> texts) {
        List<@Nullable Object> cells = new ArrayList<>(entry.cells());
        for (int column = 0; column < cells.size(); column++) {
            if (!(cells.get(column) instanceof DataRecord.Mark) && texts.contains(entry.text(column))) {
                cells.set(column, null);
            }
        }
        return new DataRecord(entry.line(), cells, entry.flaw());
    }
}
