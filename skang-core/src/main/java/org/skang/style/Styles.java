package org.skang.style;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reaction;
import org.skang.live.Reports;
import org.skang.thing.Computation;
import org.skang.thing.Parent;
import org.skang.thing.Stuff;
import org.skang.value.Command;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/**
 * Finds the style of a row or field. A {@code style} is what {@link TextStyle#from} reads, or a {@link Computation} or
 * {@link Command} that gives that for a row. A function that fails counts as plain, and is warned of once.
 *
 * <pre>{@code
 * Computation late = order -> "Late".equals(order.get("status")) ? TextStyle.Look.DANGER : null;
 * orders.stuff().set("style", late);
 * }</pre>
 */
public final class Styles {
    private static final Duration TOO_SLOW = Duration.ofSeconds(2);

    /** Functions are known by their hash, since a function would keep its Stuff alive. */
    private static final Map<Stuff, Map<Integer, Failure>> FAILURES = Collections.synchronizedMap(new WeakHashMap<>());

    private enum Failure {
        REPORTED,
        /** It had to be stopped, and running it again would freeze every repaint. */
        ENDLESS
    }

    private Styles() {}

    /** The style that the Stuff of its rows gives a row. */
    public static TextStyle ofRow(Parent row) {
        return evaluate(row.stuff().get("style"), row, row.stuff());
    }

    /** The style that a field's own Stuff gives it in a row. */
    public static TextStyle ofField(@Nullable Parent row, Stuff field) {
        // The style of a detail's Stuff is for the detail's rows.
        return field.type() == Type.KEYED ? TextStyle.PLAIN : evaluate(field.get("style"), row, field);
    }

    /** The field's style over the row's. */
    public static TextStyle ofCell(Parent row, Stuff field) {
        return ofField(row, field).over(ofRow(row));
    }

    /**
     * What any {@code style} gives for a row. With no row, a function is not called.
     *
     * @param owner what has the style, for the warning
     */
    public static TextStyle evaluate(@Nullable Object style, @Nullable Parent row, Stuff owner) {
        if (!isFunction(style)) {
            return style == null ? TextStyle.PLAIN : constant(style);
        }
        int id = Objects.hashCode(style);
        if (row == null || FAILURES.getOrDefault(owner, Map.of()).get(id) == Failure.ENDLESS) {
            return TextStyle.PLAIN;
        }
        long start = System.nanoTime();
        try {
            return TextStyle.from(
                    style instanceof Command command
                            ? command.run(List.of(row))
                            : ((Computation) requireNonNull(style)).compute(row));
        } catch (RuntimeException e) {
            if (Reaction.hasMissed()) {
                throw e;
            }
            boolean isEndless = System.nanoTime() - start > TOO_SLOW.toNanos();
            if ((isEndless || !holdsMistyped(row))
                    && FAILURES.computeIfAbsent(owner, any -> new ConcurrentHashMap<>())
                                    .put(id, isEndless ? Failure.ENDLESS : Failure.REPORTED)
                            == null) {
                Reports.warn("the style of '" + owner.name() + "' failed: " + e.getMessage());
            }
            return TextStyle.PLAIN;
        }
    }

    /** Throws {@link IllegalArgumentException} for what is neither a style nor a function. */
    public static void check(@Nullable Object style) {
        if (!isFunction(style)) {
            TextStyle.from(style);
        }
    }

    private static boolean isFunction(@Nullable Object style) {
        return style instanceof Command || style instanceof Computation;
    }

    private static TextStyle constant(Object style) {
        try {
            return TextStyle.from(style);
        } catch (IllegalArgumentException scriptsOwn) {
            // A script may keep any value of its own under this name.
            return TextStyle.PLAIN;
        }
    }

    /** Half-typed text is no fault of the function's, and has its own message. */
    private static boolean holdsMistyped(Parent row) {
        return row.stuff().fields().stream()
                .filter(field -> !field.isComputed()
                        && (field.type().isNumeric() || field.type().isTemporal()))
                .anyMatch(field -> row.get(field) instanceof Unparsed);
    }
}
