package org.skang.thing;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/** Checks values that a bulk write is about to store, in a temporary row that is in no list and notifies no watchers. */
@Internal
public final class DetachedRowValidator {
    private static final int MOST_REMEMBERED = 20_000;

    private final Rows rows;
    private final List<Stuff> fields;
    private final List<Stuff> computed;
    private final Map<Object, Boolean> offered = new HashMap<>();

    /** For values that come in the order of these fields. */
    public DetachedRowValidator(Rows rows, List<Stuff> fields) {
        this.rows = rows;
        this.fields = fields;
        computed = rows.stuff().fields().stream()
                .filter(field -> field.spec.isCheckedFormula())
                .toList();
    }

    /** The values that every row of a list has: for details, their master's key. */
    public static Map<Stuff, Object> givenValues(Rows rows) {
        return rows instanceof StoredRows stored ? stored.givenValues() : Map.of();
    }

    /**
     * What is wrong with the fields that are checked, or else with the row as a whole.
     *
     * @param values all of the row's values as they would be
     * @param checked the positions to check: old data never blocks a change to another field
     */
    public List<Problem> problems(@Nullable Object[] values, BitSet checked) {
        Parent row = rows instanceof StoredRows stored ? stored.newRow() : new Parent(rows.stuff(), null);
        for (int i = 0; i < values.length; i++) {
            row.store(fields.get(i), values[i]);
        }
        List<Problem> problems = List.of();
        for (int i = checked.nextSetBit(0); i >= 0; i = checked.nextSetBit(i + 1)) {
            Problem problem = RuleChecker.field(row, fields.get(i));
            problems = with(problems, problem != null ? problem : notOffered(row, fields.get(i)));
        }
        for (int i = 0; i < computed.size() && problems.isEmpty(); i++) {
            problems = with(problems, RuleChecker.field(row, computed.get(i)));
        }
        return problems.isEmpty() ? with(problems, RuleChecker.crossField(row)) : problems;
    }

    private static List<Problem> with(List<Problem> problems, @Nullable Problem more) {
        return more == null
                ? problems
                : Stream.concat(problems.stream(), Stream.of(more)).toList();
    }

    /** The temporary row looks unchanged, so its own check passes over offers. */
    private @Nullable Problem notOffered(Parent row, Stuff field) {
        if (offered.size() > MOST_REMEMBERED) {
            offered.clear();
        }
        return field.spec.link != null && field.spec.attributes.containsKey("offer")
                ? OfferChecker.problem(row, field, Set.of(), offered)
                : null;
    }
}
