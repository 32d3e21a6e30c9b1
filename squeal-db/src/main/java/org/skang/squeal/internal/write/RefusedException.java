package org.skang.squeal.internal.write;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.Problem;
import org.skang.thing.Secrets;
import org.skang.thing.WriteException;
import org.skang.value.LocaleText;

/** A write that failed over particular rows. The thread that owns the Things puts it into words. */
public final class RefusedException extends RuntimeException {
    private final WriteException.Kind kind;
    private final transient List<Finding> findings;

    /**
     * One thing that is wrong.
     *
     * @param about a slot, a junction, or null for the whole row
     * @param words makes the message from the caption of that
     */
    public record Finding(
            Change change, @Nullable Object about, UnaryOperator<String> words, Problem.@Nullable Conflict conflict) {
        /** A finding whose message has the caption as its first argument. */
        static Finding of(Change change, @Nullable Object about, String message, Object... details) {
            return new Finding(
                    change,
                    about,
                    caption -> SquealMessages.get(
                            message,
                            Stream.concat(Stream.of(caption), Arrays.stream(details))
                                    .toArray()),
                    null);
        }

        /** The value of a column as a message quotes it, which for a password is not at all. */
        public static String quote(String column, @Nullable Object value) {
            return Secrets.isName(column) ? Secrets.STARS : quote(value);
        }

        /** A value as a message quotes it. */
        public static String quote(@Nullable Object value) {
            String text = value == null
                    ? SquealMessages.get("empty")
                    : LocaleText.current().show(value);
            String brief = text.codePointCount(0, text.length()) > 60
                    ? text.substring(0, text.offsetByCodePoints(0, 57)) + "..."
                    : text;
            return value instanceof String ? "'" + brief + "'" : brief;
        }
    }

    RefusedException(WriteException.Kind kind, List<Finding> findings, @Nullable Throwable cause) {
        super(cause == null ? kind.toString() : cause.getMessage(), cause);
        this.kind = kind;
        this.findings = findings;
    }

    /** What went wrong. */
    public WriteException.Kind kind() {
        return kind;
    }

    /** Where. */
    public List<Finding> findings() {
        return findings;
    }
}
