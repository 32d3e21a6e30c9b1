package org.skang.thing;

import org.jspecify.annotations.Nullable;

/** An {@code isValid} rule. On a parent's own Stuff it is the rule across fields, and the value is the parent. */
@FunctionalInterface
public interface Rule {
    /**
     * Why a value is refused.
     *
     * @param message for the person typing; a general one is used if it is null
     * @param field for a rule across fields, the field to show the message beside
     */
    record Refusal(@Nullable String message, @Nullable String field) {
        /** A refusal that is about no one field. */
        public Refusal(String message) {
            this(message, null);
        }
    }

    /** Null if the value is fine. It runs often, painting included, so it should change nothing. */
    @Nullable
    Refusal check(Stuff stuff, Parent parent, Object value);
}
