package org.skang.squeal.internal.write;

import java.sql.SQLException;
import java.util.Locale;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.SquealMessages;

/** A statement ran without an error, and did not do what it said. It is handled like the engine's own refusals. */
public final class NoEffectException extends SQLException {
    private final boolean isDenied;

    /** Takes the key of its message. */
    NoEffectException(String message, boolean isDenied) {
        super(SquealMessages.get(message));
        this.isDenied = isDenied;
    }

    /** For a row that a statement passed over, which a policy did if there is no trigger that could have. */
    static NoEffectException of(Change.Kind kind, WriteTraits traits) {
        boolean isDenied = kind != Change.Kind.INSERT
                && traits.has(WriteTraits.Feature.ROW_SECURITY)
                && !traits.mayCancel(kind.privilege());
        return new NoEffectException(
                (isDenied ? "denied." : "untouched.") + kind.name().toLowerCase(Locale.ROOT), isDenied);
    }

    /** Whether row security is the reason. */
    public boolean isDenied() {
        return isDenied;
    }
}
