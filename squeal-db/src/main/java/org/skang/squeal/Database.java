package org.skang.squeal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.TextFiles;
import org.skang.thing.Stuff;
import org.skang.thing.WriteException;

/**
 * An open database. One thread owns it and its rows: the event thread, whenever they are bound to a window. A failed
 * statement throws {@link WriteException}, and a wrong name {@link IllegalArgumentException}.
 *
 * <pre>{@code
 * try (Database db = Database.open("jdbc:h2:./shop")) {
 *     TableRows people = db.table("person").read();
 *     people.add(Map.of("name", "Ann"));
 *     people.write();
 * }
 * }</pre>
 */
public final class Database implements AutoCloseable {
    final Backend.Handle handle;

    /** Receives the results of {@link #run}, on a thread that must not touch Things. */
    public interface Results {
        /** A result begins. */
        void columns(List<String> names);

        /** One of its rows, each value as the engine spells it, and binary data in hex. */
        void row(List<@Nullable String> values);

        /** A statement with no result changed so many rows. */
        void changed(long count);
    }

    private Database(Backend.Handle handle) {
        this.handle = handle;
    }

    /** Opens a JDBC URL. */
    public static Database open(String url) {
        return open(Address.of(url));
    }

    /** Connects at once, so that a wrong address fails here. */
    public static Database open(Address address) {
        return new Database(Backend.INSTANCE.open(address));
    }

    /** Uses connections from a source that the caller owns, set up as the caller has them. Closing leaves it open. */
    public static Database open(DataSource source) {
        return new Database(Backend.INSTANCE.open(source));
    }

    /** Who is connected, as the engine spells it. For a database with no accounts it is the system's user. */
    public String user() {
        return handle.user();
    }

    /** Whether it was opened to refuse every change. */
    public boolean isReadOnly() {
        return handle.isReadOnly();
    }

    /** Whether the user has a role's rights, directly or through other roles. */
    public boolean hasRole(String role) {
        return handle.hasRole(role);
    }

    /** The names of the tables and views that the user may read, in alphabetical order. */
    public List<String> tables() {
        return handle.tables();
    }

    /** Those of {@link #tables} that are views. */
    public List<String> views() {
        return handle.views();
    }

    /** The {@link #tables} of each schema. The default schema comes first, and is '' on an engine that has none. */
    public Map<String, List<String>> schemas() {
        return handle.schemas();
    }

    /** A table or view in any letter case, or {@code schema.table}. Its rows list nothing yet. */
    public TableRows table(String table) {
        return table(null, table, TableOptions.NONE);
    }

    /** As {@link #table(String)}. With a name, the rows are also {@link #named}. */
    public TableRows table(@Nullable String name, String table, TableOptions options) {
        return handle.table(name, table, options);
    }

    /** The rows of a query with {@code ?} for each value. They can be written if they come from one table and include its key. */
    public TableRows query(String sql, @Nullable Object... values) {
        return namedQuery(null, sql, values);
    }

    /** As {@link #query}. With a name, the rows are also {@link #named}. */
    public TableRows namedQuery(@Nullable String name, String sql, @Nullable Object... values) {
        return handle.query(name, sql, Arrays.asList(values));
    }

    /** The rows that were last opened with this name, or null. */
    public @Nullable TableRows named(String name) {
        return handle.named(name);
    }

    /** Runs a statement with {@code ?} for each value, or several that have none, and returns how many rows changed. */
    public long execute(String sql, @Nullable Object... values) {
        return handle.execute(sql, Arrays.asList(values));
    }

    /** The first column of a query's first row, or null. */
    public @Nullable Object value(String sql, @Nullable Object... values) {
        return handle.value(sql, Arrays.asList(values));
    }

    /** Runs a file of statements, in one transaction unless they manage their own. An error names its line. */
    public long script(Path file) {
        return handle.run(TextFiles.read(file), file.toString(), null);
    }

    /**
     * As {@link #script}, for text, and streaming what the queries give.
     *
     * @param source what an error calls the text; null for nothing
     */
    public void run(String sql, @Nullable String source, Results results) {
        handle.run(sql, source, results);
    }

    /** Commits when the body returns, and rolls back when it throws. Rows written inside are then unsaved again. */
    public <T extends @Nullable Object> T transaction(Supplier<T> body) {
        return handle.transaction(body);
    }

    /**
     * Makes a table with a column for each field. Its key is the fields with {@code isKey}, else the one called
     * {@code id}, else a new {@code id}. A key that is one whole number is generated.
     */
    public TableRows createTable(String table, Stuff stuff) {
        handle.createTable(table, stuff);
        return table(table);
    }

    /**
     * Makes a table, or adds the fields that it lacks and widens those that have grown. It never drops or narrows.
     * Returns the rows, with every attribute on their Stuff.
     */
    public TableRows define(String table, List<FieldDefinition> fields) {
        return handle.define(table, fields);
    }

    /** A table's fields, with the attributes that the database keeps. */
    public List<FieldDefinition> describe(String table) {
        return handle.describe(table);
    }

    /** Works out a change of schema, and changes nothing yet. */
    public SchemaPlan plan(SchemaEdit edit) {
        return handle.plan(edit);
    }

    /**
     * Applies the files {@code V1__name.sql}, {@code V2__name.sql} and so on that have not been applied, in order.
     * Throws {@link IllegalStateException} if the folder contradicts what has been applied.
     *
     * @return how many this call applied
     */
    public int migrate(Path folder) {
        return handle.migrate(folder);
    }

    /** Records a migration as applied without running it. The earlier files of its folder must have been applied. */
    public void recordMigration(Path file) {
        handle.recordMigration(file);
    }

    /**
     * Opens a database just to {@link #backup(Path, boolean) back it up}. An H2 file that another program holds is copied
     * at a moment when that program is not writing.
     */
    public static Path backup(Address address, Path file, boolean replace) {
        return Backend.INSTANCE.backup(address, file, replace);
    }

    /** The usual ending of a backup's name. For a server it throws what {@link #backup} would. */
    @Internal
    public String backupEnding() {
        return handle.backupEnding();
    }

    /** As {@link #backup(Path, boolean)}, and never replaces a file. */
    public Path backup(Path file) {
        return backup(file, false);
    }

    /**
     * Copies what has been committed to an H2 or SQLite database. The file appears whole or not at all. Throws
     * {@link org.skang.transfer.TransferException} if it cannot be written, and {@link IllegalStateException} for a server.
     *
     * @return the file, to which H2 adds {@code .mv.db} if it has no extension
     */
    public Path backup(Path file, boolean replace) {
        return handle.backup(file, replace);
    }

    /** From now on, every Skang program records its changes to these tables. {@link TableRows#changes} reads them. */
    public void keepHistory(List<String> tables) {
        handle.keepHistory(tables);
    }

    @Override
    public void close() {
        handle.close();
    }
}
