package org.skang.squeal.internal.schema;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What may make a table's writes do something other than they say. It only tells a writer where to look closely; what a
 * write did is learnt from its counts and from reading the rows.
 *
 * @param triggers its triggers and rules, one for each event
 * @param stamped the names of the columns that have an ON UPDATE clause
 * @param periodEnds the name of the column that system versioning adds to every unique key, if there is one
 */
public record WriteTraits(List<Trigger> triggers, Set<Feature> features, Set<String> stamped, Set<String> periodEnds) {
    /** A table that does just what it is told. */
    public static final WriteTraits NONE = new WriteTraits(List.of(), Set.of(), Set.of(), Set.of());

    private static final Pattern CANCELS = words("return\\s++(?!(new|old)\\s*;)|raise\\s*\\(\\s*ignore");
    private static final Pattern SETS_WHOLE_ROW =
            words("new\\s*:?=|into\\s+(strict\\s+)?new\\b(?!\\.)|return\\s++(?!(new|old|null)\\s*;)");
    private static final Pattern WRITES = words("(insert|update|delete|replace|merge|select|perform|call|execute)\\b");
    private static final Pattern RUNS_UNSEEN_SQL = words("(perform|call|execute)\\b");

    /** A fact about a table as a whole. */
    public enum Feature {
        /** Policies decide which rows this user may see and change. */
        ROW_SECURITY,
        /** This user may lack the right to read or lock rows. */
        RESTRICTED,
        /** It is the inside of an index, which a write would damage. */
        INNER,
        /** A rollback leaves its changes in place. */
        NO_ROLLBACK,
        /** A row that breaks a constraint is passed over. */
        IGNORES,
        /** A row that repeats a unique value takes the place of the one that had it. */
        REPLACES,
        /** Refusing a row may roll back the whole transaction. */
        ENDS_TRANSACTION,
        /** Some of its constraints are checked only at the commit. */
        DEFERS,
        /** A rule keeps an INSERT from returning its keys. */
        RETURNS_NO_KEYS
    }

    /** When a trigger or rule runs, against the statement's own work. */
    public enum Timing {
        BEFORE,
        INSTEAD,
        AFTER
    }

    /**
     * A trigger or a rule.
     *
     * @param body null if it cannot be read, and so may do anything
     */
    public record Trigger(
            Privilege event, Timing timing, @Nullable String body) {
        boolean may(Pattern action) {
            return body == null || action.matcher(body).find();
        }
    }

    /** Whether the table has this feature. */
    public boolean has(Feature feature) {
        return features.contains(feature);
    }

    /** Whether a rollback takes its changes back. */
    public boolean rollsBack() {
        return !has(Feature.NO_ROLLBACK);
    }

    /** Whether a trigger, rule or conflict clause takes part in such a statement. */
    public boolean intercepts(Privilege event) {
        return triggers.stream().anyMatch(trigger -> trigger.event == event)
                || (event != Privilege.DELETE && (has(Feature.IGNORES) || has(Feature.REPLACES)));
    }

    /** Whether such a statement may be dropped, or replaced by another. */
    public boolean mayCancel(Privilege event) {
        return before(event).anyMatch(trigger -> trigger.may(CANCELS));
    }

    /** Whether something may run in place of such a statement, so that its count proves nothing. */
    public boolean mayReplace(Privilege event) {
        return before(event).anyMatch(trigger -> trigger.timing == Timing.INSTEAD);
    }

    /** Whether a trigger may give the column a value before the row is checked. */
    public boolean mayFill(Privilege event, Column column) {
        return before(event).anyMatch(trigger -> trigger.may(SETS_WHOLE_ROW) || trigger.may(name(column.name)));
    }

    /** Whether a write may change other rows, of any table. */
    public boolean mayWriteElsewhere() {
        return has(Feature.REPLACES) || triggers.stream().anyMatch(trigger -> trigger.may(WRITES));
    }

    /** Whether a write may add, change or remove other rows of the table itself. */
    public boolean mayRewrite(TableName table) {
        return has(Feature.REPLACES)
                || triggers.stream()
                        .anyMatch(trigger -> trigger.may(RUNS_UNSEEN_SQL)
                                || (trigger.may(WRITES) && trigger.may(name(table.name()))));
    }

    private Stream<Trigger> before(Privilege event) {
        return triggers.stream().filter(trigger -> trigger.event == event && trigger.timing != Timing.AFTER);
    }

    private static Pattern name(String name) {
        return words(Pattern.quote(name) + "(?!\\w)");
    }

    private static Pattern words(String regex) {
        return Pattern.compile("(?<!\\w)(?:" + regex + ")", Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }
}
