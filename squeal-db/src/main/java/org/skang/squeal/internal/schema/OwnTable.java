package org.skang.squeal.internal.schema;

import java.util.Collection;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.SquealMessages;

/**
 * A table that Skang keeps in a user's database. Its name ends in the version of its format, as in
 * {@code skang_migrations_v1}. So the version takes no right to read, and goes wherever the table is copied.
 *
 * @param purpose lower-case words, joined by underscores
 * @param version the format that this Skang reads and writes
 */
public record OwnTable(String purpose, int version) {
    private static final Pattern NAME = Pattern.compile("(?i)skang_((?:migrations|history)\\w*)_v(\\d{1,9})");

    /** Whether it is one of Skang's tables, of any version. Lists leave those out. */
    public static boolean isOwn(TableName table) {
        return NAME.matcher(table.name()).matches();
    }

    /** The name to make it with. */
    public String name() {
        return "skang_" + purpose + "_v" + version;
    }

    /** This table among those of a schema, or null. Throws {@link IllegalStateException} if it has a later format. */
    public @Nullable TableName among(Collection<TableName> tables, String schema) {
        TableName found = null;
        for (TableName table : tables) {
            Matcher name = NAME.matcher(table.name());
            if (table.schema().equals(schema) && name.matches() && name.group(1).equalsIgnoreCase(purpose)) {
                int stored = Integer.parseInt(name.group(2));
                if (stored > version) {
                    throw new IllegalStateException(
                            SquealMessages.get("own.later", table.name().toLowerCase(Locale.ROOT), stored, version));
                }
                found = stored == version ? table : found;
            }
        }
        return found;
    }
}
