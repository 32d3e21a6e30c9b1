package org.skang.transfer;

import java.nio.charset.Charset;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reports;
import org.skang.thing.Stuff;

/** How to import, export or sync. Each setter returns this, and an option that does not apply is ignored. */
public final class TransferOptions {
    /** The system property in which the command line leaves the locale that the user named. */
    public static final String LOCALE_PROPERTY = "skang.locale";

    private List<String> key = List.of();
    private List<String> schemas = List.of();
    private Map<String, String> columns = Map.of();
    private List<Stuff> fields = List.of();
    private @Nullable Locale locale = Optional.ofNullable(System.getProperty(LOCALE_PROPERTY))
            .map(Locale::forLanguageTag)
            .orElse(null);
    private @Nullable Charset encoding;
    private @Nullable String sheet;
    private @Nullable String format;
    private int header;
    private List<String> nulls = List.of();
    private final Set<Flag> flags = EnumSet.noneOf(Flag.class);
    private Progress progress = Progress.NONE;
    private Consumer<String> notes = Reports::warn;

    /** The options that are on or off. */
    public enum Flag {
        /** Make a table that is missing. */
        CREATE,
        /** Sync deletes the rows that its source lacks. */
        DELETE,
        /** Count, and change nothing. */
        DRY_RUN,
        /** Import writes the good records, and saves the others to a file. */
        SKIP_BAD,
        /** Text is left as it is: no apostrophes added or taken off in CSV, and no spaces trimmed. */
        RAW,
        /** A sync of databases takes the tables of every schema. */
        ALL_SCHEMAS,
        /** Export writes captions and link names, and leaves out passwords and binary data. */
        AS_SHOWN,
        /** Export writes CSV as Excel expects it in the options' locale, or else in the machine's. */
        EXCEL,
        /** The file's first row is data. Its columns fill the fields in their order. */
        NO_HEADER,
        /** Import rounds a number that has more decimal places than its field. */
        ROUND
    }

    /** Turns an option on or off. */
    public TransferOptions set(Flag flag, boolean isOn) {
        flags.remove(flag);
        if (isOn) {
            flags.add(flag);
        }
        return this;
    }

    /** Whether an option is on. */
    public boolean has(Flag flag) {
        return flags.contains(flag);
    }

    /** The fields by which a record finds its row. With none, the table's key. */
    public TransferOptions key(List<String> fields) {
        key = List.copyOf(fields);
        return this;
    }

    /** The fields by which a record finds its row. */
    public List<String> key() {
        return key;
    }

    /** The schemas whose tables a sync of databases takes. With none, the default one. */
    public TransferOptions schemas(List<String> names) {
        schemas = List.copyOf(names);
        return this;
    }

    /** The schemas that were named. */
    public List<String> schemas() {
        return schemas;
    }

    /** Fields by header, or by {@code #3} for the third column. '' leaves a column out. The rest match by name. */
    public TransferOptions columns(Map<String, String> fieldsByHeader) {
        columns = Map.copyOf(fieldsByHeader);
        return this;
    }

    /** The fields that were chosen for headers. */
    public Map<String, String> columns() {
        return columns;
    }

    /** The fields that export writes, in their order. With none, all of them. */
    public TransferOptions fields(List<Stuff> exported) {
        fields = List.copyOf(exported);
        return this;
    }

    /** The fields that were chosen for export. */
    public List<Stuff> fields() {
        return fields;
    }

    /** Settles the numbers and dates that a column's own values leave ambiguous. */
    public TransferOptions locale(@Nullable Locale ofFile) {
        locale = ofFile;
        return this;
    }

    /** The locale that was named, or null. */
    public @Nullable Locale locale() {
        return locale;
    }

    /** The encoding of a text file that has no byte-order mark. Throws {@link IllegalArgumentException} for an unknown one. */
    public TransferOptions encoding(@Nullable String name) {
        try {
            encoding = name == null ? null : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "'" + name + "' is not an encoding; try one like windows-1250 or UTF-8", e);
        }
        return this;
    }

    /** The encoding that was named, or null. */
    public @Nullable Charset encoding() {
        return encoding;
    }

    /** The sheet of a workbook to read. */
    public TransferOptions sheet(@Nullable String name) {
        sheet = name;
        return this;
    }

    /** The sheet that was named, or null. */
    public @Nullable String sheet() {
        return sheet;
    }

    /** The file's format, by one of its extensions. With null, the file's content and name decide. */
    public TransferOptions format(@Nullable String extension) {
        format = extension;
        return this;
    }

    /** The format that was named, or null. */
    public @Nullable String format() {
        return format;
    }

    /** The line or row of the header, counted from 1. With 0, import looks for it. */
    public TransferOptions header(int line) {
        if (line < 0) {
            throw new IllegalArgumentException("the header's line is counted from 1, and cannot be " + line);
        }
        header = line;
        return this;
    }

    /** The line of the header that was named, or 0. */
    public int header() {
        return header;
    }

    /** The texts that stand for NULL in every column of a file. */
    public TransferOptions nulls(List<String> texts) {
        nulls = List.copyOf(texts);
        return this;
    }

    /** The texts that were named as NULL. */
    public List<String> nulls() {
        return nulls;
    }

    /** Sets the listener for progress. */
    public TransferOptions progress(Progress listener) {
        progress = listener;
        return this;
    }

    /** The listener for progress. */
    public Progress progress() {
        return progress;
    }

    /** Sets the listener for notes on what was assumed or left out, which is called on any thread. The default prints them. */
    public TransferOptions notes(Consumer<String> listener) {
        notes = listener;
        return this;
    }

    /** The listener for notes. */
    public Consumer<String> notes() {
        return notes;
    }
}
