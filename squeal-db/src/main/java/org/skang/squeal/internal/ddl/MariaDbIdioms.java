package org.skang.squeal.internal.ddl;

import static java.util.Objects.requireNonNull;

import java.util.stream.Collectors;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.value.Type;

/** MariaDB's idioms. */
final class MariaDbIdioms extends Idioms {
    /** InnoDB allows 3,072 bytes, and a character takes four. The rest is for the key's numbers and dates. */
    private static final int LONGEST_KEY = 750;

    MariaDbIdioms(Ddl ddl) {
        super(ddl, "UUID()");
    }

    @Override
    String now(Type moment, Column column) {
        if (column.hasOffset) {
            return "CONCAT(" + (moment == Type.TIME ? "UTC_TIME()" : "UTC_TIMESTAMP()") + ", 'Z')";
        }
        return moment == Type.DATE ? "CURRENT_DATE" : moment == Type.TIME ? "CURRENT_TIME" : "CURRENT_TIMESTAMP";
    }

    @Override
    String standardName(String function) {
        return function.equals("LENGTH") ? "OCTET_LENGTH" : super.standardName(function);
    }

    @Override
    boolean joinsWithBars() {
        return false;
    }

    @Override
    int longestKey() {
        return LONGEST_KEY;
    }

    @Override
    boolean obeys(String action) {
        return !action.equals("SET DEFAULT");
    }

    /** Long values are indexed by their start. */
    @Override
    Index shortened(TableDefinition table, Index index) {
        int share = Math.min(255, LONGEST_KEY / index.columns().size());
        String keys = index.columns().stream()
                .map(name -> {
                    Column column = requireNonNull(table.find(name));
                    boolean isLong = column.type == Type.BYTES
                            || column.type == Type.ANY
                            || (column.type == Type.STRING && (column.size < 0 || column.size > share));
                    return ddl.syntax.quote(name) + (isLong ? "(" + share + ")" : "");
                })
                .collect(Collectors.joining(", ", "(", ")"));
        return new Index(index.name(), index.columns(), false, false, "", keys);
    }

    @Override
    boolean declaresComments() {
        return true;
    }

    @Override
    String comment(TableName table, String text) {
        return ddl.alter(table) + "COMMENT " + ddl.literal(text);
    }

    @Override
    boolean takesNotANumber() {
        return false;
    }

    @Override
    int mostDigits() {
        return 65;
    }

    /** MariaDB allows 38, and MySQL no more than this. */
    @Override
    int mostPlaces() {
        return 30;
    }

    @Override
    String exactly(String text) {
        return "CAST(" + text + " AS BINARY)";
    }
}
