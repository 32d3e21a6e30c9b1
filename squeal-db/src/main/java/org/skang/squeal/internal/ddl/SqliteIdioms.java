package org.skang.squeal.internal.ddl;

import java.util.Locale;
import org.skang.squeal.internal.schema.Column;
import org.skang.value.Type;

/** SQLite's idioms. */
final class SqliteIdioms extends Idioms {
    SqliteIdioms(Ddl ddl) {
        super(
                ddl,
                "lower(hex(randomblob(4)) || '-' || hex(randomblob(2)) || '-4' || substr(hex(randomblob(2)), 2) || '-'"
                        + " || substr('89ab', 1 + (random() & 3), 1) || substr(hex(randomblob(2)), 2) || '-' || hex(randomblob(6)))");
    }

    /** CURRENT_TIMESTAMP would be in UTC, without saying so. */
    @Override
    String now(Type moment, Column column) {
        return moment.name().toLowerCase(Locale.ROOT) + (column.hasOffset ? "('now') || 'Z'" : "('now', 'localtime')");
    }

    @Override
    String ownName(String function) {
        return function.equals("CHAR_LENGTH") ? "LENGTH" : function;
    }

    @Override
    boolean mixesTypes() {
        return true;
    }

    /** It would store NaN as NULL. */
    @Override
    boolean takesNotANumber() {
        return false;
    }

    @Override
    String exactly(String text) {
        return "CAST(" + text + " AS BLOB)";
    }
}
