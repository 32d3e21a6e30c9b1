package org.skang.thing;

import org.jspecify.annotations.Nullable;

/**
 * One reason why a value or a row is invalid, or could not be saved.
 *
 * @param parent the parent or row that it is in
 * @param field the Thing that it is about, or null for the whole parent
 * @param rule {@code type}, the attribute that failed, or for a failed write {@code constraint} or {@code conflict}
 * @param message for the person typing
 * @param conflict the three values, if someone else changed the field
 */
public record Problem(
        Parent parent,
        @Nullable Stuff field,
        String rule,
        String message,
        @Nullable Conflict conflict) {
    /** A field's value when I read it, as I changed it, and as it is now stored. */
    public record Conflict(
            @Nullable Object base,
            @Nullable Object mine,
            @Nullable Object theirs) {}

    /** A problem that is not a conflict. */
    public Problem(Parent parent, @Nullable Stuff field, String rule, String message) {
        this(parent, field, rule, message, null);
    }

    /** The Thing's full path. */
    public String path() {
        return ThingNode.join(parent.path(), field == null ? "" : field.name());
    }

    /** The path from a parent or rows above, as {@link Place#of} takes it. */
    public String pathFrom(@Nullable Object ancestor) {
        return ThingNode.join(parent.pathBelow(ancestor), field == null ? "" : field.name());
    }

    @Override
    public String toString() {
        return path().isEmpty() ? message : path() + ": " + message;
    }
}
