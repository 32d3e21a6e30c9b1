package org.skang.thing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.value.IsoText;

/** Why a write saved nothing. Every edit is still there. Failed reads and statements use it too. */
public final class WriteException extends RuntimeException {
    private static final int MOST_NAMED = 5;

    private final Kind kind;
    private final transient List<Problem> problems;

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
        SQL;

        /** The name that scripts use. */
        @Override
        public String toString() {
            return this == READ_ONLY ? "readOnly" : name().toLowerCase(Locale.ROOT);
        }
    }

    /** A failure that is about no particular row. */
    public WriteException(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
        problems = List.of();
    }

    /** A failure whose message lists the first few problems. */
    public WriteException(Kind kind, List<Problem> problems, @Nullable Throwable cause) {
        super(describe(problems), cause);
        this.kind = kind;
        this.problems = List.copyOf(problems);
    }

    /** What went wrong. */
    public Kind kind() {
        return kind;
    }

    /** The rows and fields at fault, where they are known. */
    public List<Problem> problems() {
        return problems;
    }

    static void refuseIfAny(List<Problem> problems) {
        if (!problems.isEmpty()) {
            throw new WriteException(Kind.INVALID, problems, null);
        }
    }

    private static String describe(List<Problem> problems) {
        List<String> lines = new ArrayList<>();
        problems.stream()
                .limit(MOST_NAMED)
                .forEach(problem -> lines.add(problem.message() + " (" + place(problem.parent()) + ")"));
        if (problems.size() > MOST_NAMED) {
            lines.add(Messages.CORE.get("write.more", problems.size() - MOST_NAMED));
        }
        return Messages.CORE.get("write.failed") + (lines.size() == 1 ? " " : "\n  ") + String.join("\n  ", lines);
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
