package org.skang.thing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.Messages;
import org.skang.live.Reports;
import org.skang.value.IsoText;

/**
 * Why a write failed. Nothing was saved, unless {@link #saved} says otherwise, and every other edit is still there.
 * Failed reads and statements use it too.
 */
public final class WriteException extends RuntimeException {
    private static final int MOST_NAMED = 5;

    private final Kind kind;
    private final transient List<Problem> problems;
    private final transient List<Row> saved;
    private final transient Rule.@Nullable Refusal refusal;

    /** What the message says before any problems. */
    private final String reason;

    /** What went wrong. */
    public enum Kind {
        /** A value breaks a rule of its Stuff. */
        INVALID,
        /** The database refused a value: a duplicate, a missing or still used key, a failed check. */
        CONSTRAINT,
        /** Someone else changed or deleted a row. */
        CONFLICT,
        /** The rows or the database cannot be changed. */
        READ_ONLY,
        /** The database cannot be reached. */
        CONNECTION,
        /** Any other refusal by the database. */
        SQL,
        /** The database's grants or row security policies do not allow it. */
        DENIED;

        /** The name that scripts use. */
        @Override
        public String toString() {
            return this == READ_ONLY ? "readOnly" : name().toLowerCase(Locale.ROOT);
        }
    }

    /** A failure that is about no particular row. */
    public WriteException(Kind kind, String message, @Nullable Throwable cause) {
        this(kind, message, List.of(), List.of(), null, cause);
    }

    /** A failure whose message lists the first few problems. */
    public WriteException(Kind kind, List<Problem> problems, @Nullable Throwable cause) {
        this(kind, "", problems, List.of(), null, cause);
    }

    private WriteException(
            Kind kind,
            String reason,
            List<Problem> problems,
            List<Row> saved,
            Rule.@Nullable Refusal refusal,
            @Nullable Throwable cause) {
        super(describe(reason, problems, saved), cause);
        this.kind = kind;
        this.reason = reason;
        this.problems = List.copyOf(problems);
        this.saved = List.copyOf(saved);
        this.refusal = refusal;
    }

    /**
     * What a handler or an action throws to stop as a broken rule does. A write takes it to be about the handler's row.
     *
     * @param field the name of the field to show the message beside, or null
     */
    public static WriteException refuse(String message, @Nullable String field) {
        return new WriteException(Kind.INVALID, message, List.of(), List.of(), new Rule.Refusal(message, field), null);
    }

    /** The failed write behind a failure, which may have passed through a script; or null. */
    @Internal
    public static @Nullable WriteException behind(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(WriteException.class::isInstance)
                .map(WriteException.class::cast)
                .findFirst()
                .orElse(null);
    }

    /** What went wrong. */
    public Kind kind() {
        return kind;
    }

    /** The rows and fields at fault, where they are known. */
    public List<Problem> problems() {
        return problems;
    }

    /** The rows that were saved all the same: to another database, or to a table that cannot roll back. */
    public List<Row> saved() {
        return saved;
    }

    /** What was given to {@link #refuse}, or null for any other failure. */
    public Rule.@Nullable Refusal refusal() {
        return refusal;
    }

    /** For a refusal that is about no row yet, the same as a problem of this row or parent. Otherwise this. */
    @Internal
    public WriteException about(Parent parent) {
        if (refusal == null || !problems.isEmpty()) {
            return this;
        }
        String name = refusal.field();
        Stuff field = name == null ? null : parent.stuff().find(name);
        if (name != null && field == null) {
            // The rule still holds, so the slip must not take the place of its message.
            Reports.warn("refuse names the field '" + name + "', which '"
                    + parent.stuff().name() + "' does not have");
        }
        return new WriteException(
                kind, "", List.of(new Problem(parent, field, "isValid", reason)), saved, refusal, null);
    }

    /** The same failure, after these rows have been saved for good. */
    @Internal
    public WriteException after(List<? extends Row> rows) {
        List<Row> all =
                Stream.<Row>concat(rows.stream(), saved.stream()).distinct().toList();
        return all.size() == saved.size() ? this : new WriteException(kind, reason, problems, all, refusal, getCause());
    }

    /** The same failure, with a line before its message that says what to do about it. */
    @Internal
    public WriteException advising(String advice) {
        return new WriteException(
                kind, reason.isEmpty() ? advice : advice + " (" + reason + ")", problems, saved, refusal, getCause());
    }

    static void refuseIfAny(List<Problem> problems) {
        if (!problems.isEmpty()) {
            throw new WriteException(Kind.INVALID, problems, null);
        }
    }

    private static String describe(String reason, List<Problem> problems, List<Row> saved) {
        if (problems.isEmpty() && saved.isEmpty() && !reason.isEmpty()) {
            return reason;
        }
        List<String> lines = new ArrayList<>(reason.isEmpty() ? List.of() : List.of(reason));
        lines.addAll(first(problems, problem -> problem.message() + " (" + place(problem.parent()) + ")"));
        String start = saved.isEmpty()
                ? Messages.CORE.get("write.failed")
                : Messages.CORE.get(
                        "write.partly", saved.size(), String.join(", ", first(saved, WriteException::place)));
        return start + (lines.size() == 1 ? " " : "\n  ") + String.join("\n  ", lines);
    }

    private static <T> List<String> first(List<T> items, Function<T, String> describe) {
        return Stream.concat(
                        items.stream().limit(MOST_NAMED).map(describe),
                        items.size() > MOST_NAMED
                                ? Stream.of(Messages.CORE.get("write.more", items.size() - MOST_NAMED))
                                : Stream.empty())
                .toList();
    }

    private static String place(Parent parent) {
        if (!(parent instanceof Row row)) {
            return parent.toString();
        }
        return row.key() == null
                ? Messages.CORE.get("row.newIn", row.stuff().name())
                : row.stuff().name() + " " + IsoText.of(row.key());
    }
}
