package org.skang.squeal.internal.ddl;

import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.value.Type;

/** How an engine words expressions and comments, and what it quietly lacks. The base class has the standard. Immutable. */
class Idioms {
    final Ddl ddl;
    private final @Nullable String randomUuid;

    Idioms(Ddl ddl, @Nullable String randomUuid) {
        this.ddl = ddl;
        this.randomUuid = randomUuid;
    }

    /** The current date, time or both, as the default of a column. */
    String now(Type moment, Column column) {
        boolean isText = column.type == Type.STRING;
        return switch (moment) {
            case DATE -> "CURRENT_DATE";
            case TIME -> isText ? "LOCALTIME(0)" : "CURRENT_TIME";
            default -> isText ? "LOCALTIMESTAMP(0)" : "CURRENT_TIMESTAMP";
        };
    }

    /** A new UUID, or null if the engine cannot make one. */
    final @Nullable String randomUuid() {
        return randomUuid;
    }

    /** The standard name for one of this engine's functions, in upper case. */
    String standardName(String function) {
        return switch (function) {
            case "LENGTH", "CHARACTER_LENGTH" -> "CHAR_LENGTH";
            case "LCASE" -> "LOWER";
            case "UCASE" -> "UPPER";
            case "IFNULL" -> "COALESCE";
            case "BTRIM" -> "TRIM";
            case "SUBSTRING" -> "SUBSTR";
            default -> function;
        };
    }

    /** This engine's name for a standard function. */
    String ownName(String function) {
        return function;
    }

    /** Whether {@code ||} joins text. */
    boolean joinsWithBars() {
        return true;
    }

    /** Whether any column can hold any value. */
    boolean mixesTypes() {
        return false;
    }

    /** Whether text may have the character with the code 0. */
    boolean takesNulCharacter() {
        return true;
    }

    /** Whether a floating-point column takes NaN and infinity. */
    boolean takesNotANumber() {
        return true;
    }

    /** Whether the length of text is counted in UTF-16 units, of which an emoji has two. */
    boolean countsUnits() {
        return false;
    }

    /** The most digits of a decimal, or -1 if it can be unlimited. */
    int mostDigits() {
        return -1;
    }

    /** The most of those that may follow the point. */
    int mostPlaces() {
        return -1;
    }

    /** Text in a form that equals only the very same text, whatever its collation. */
    String exactly(String text) {
        return text;
    }

    /** How many characters the columns of a key may have together, or -1 for any number. */
    int longestKey() {
        return -1;
    }

    /** Whether a foreign key's action, once accepted, is carried out. */
    boolean obeys(String action) {
        return true;
    }

    /** Whether foreign keys can be suspended while rows that refer to each other are written. */
    boolean suspendsKeys() {
        return true;
    }

    /** An index of the same columns that the engine may take where it refuses this one. */
    Index shortened(TableDefinition table, Index index) {
        return index;
    }

    /** Whether a column's comment is part of its declaration. */
    boolean declaresComments() {
        return false;
    }

    /** The statement that comments on a table. */
    String comment(TableName table, String text) {
        return "COMMENT ON TABLE " + ddl.syntax.quote(table) + " IS " + ddl.literal(text);
    }

    /** The statement that comments on a column. */
    final String comment(TableName table, Column column) {
        return "COMMENT ON COLUMN " + ddl.syntax.quote(table) + "." + ddl.syntax.quote(column.name) + " IS "
                + ddl.literal(column.comment);
    }
}
