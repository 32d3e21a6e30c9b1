package org.skang.squeal;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.transfer.Outcome;
import org.skang.transfer.RowFiles;
import org.skang.transfer.TransferOptions;

/**
 * What {@link Database} and {@link Transfer} delegate to. The internal packages implement this package's interfaces, so
 * it finds them through {@link ServiceLoader} and does not depend on them in turn.
 */
@Internal
public interface Backend extends RowFiles {
    /** The only implementation. */
    Backend INSTANCE = ServiceLoader.load(Backend.class, Backend.class.getClassLoader())
            .findFirst()
            .orElseThrow();

    /** See {@link Database#open(Address)}. */
    Handle open(Address address);

    /** See {@link Database#open(DataSource)}. */
    Handle open(DataSource source);

    /** See {@link Database#backup(Address, Path, boolean)}. */
    Path backup(Address address, Path file, boolean replace);

    /** See {@link Transfer#export(Rows, OutputStream, TransferOptions)}. */
    long export(Rows rows, OutputStream out, TransferOptions options);

    /** See {@link Transfer#sync(Rows, TableRows, TransferOptions)}. */
    Outcome sync(Rows from, TableRows to, TransferOptions options);

    /** See {@link Transfer#sync(List, TableRows, TransferOptions)}. */
    Outcome sync(List<? extends Map<String, ? extends @Nullable Object>> from, TableRows to, TransferOptions options);

    /** One open database. Each method is described at the one of its name in {@link Database} or {@link Transfer}. */
    @Internal
    interface Handle {
        String user();

        /** See {@link Database#isReadOnly}. */
        boolean isReadOnly();

        /** See {@link Database#backupEnding}. */
        String backupEnding();

        boolean hasRole(String role);

        List<String> tables();

        List<String> views();

        Map<String, List<String>> schemas();

        TableRows table(@Nullable String name, String table, TableOptions options);

        TableRows query(@Nullable String name, String sql, List<@Nullable Object> values);

        @Nullable
        TableRows named(String name);

        long execute(String sql, List<@Nullable Object> values);

        @Nullable
        Object value(String sql, List<@Nullable Object> values);

        long run(String sql, @Nullable String source, Database.@Nullable Results results);

        <T extends @Nullable Object> T transaction(Supplier<T> body);

        void createTable(String table, Stuff stuff);

        TableRows define(String table, List<FieldDefinition> fields);

        List<FieldDefinition> describe(String table);

        SchemaPlan plan(SchemaEdit edit);

        int migrate(Path folder);

        void recordMigration(Path file);

        Path backup(Path file, boolean replace);

        void keepHistory(List<String> tables);

        Outcome importFile(String table, Path file, TransferOptions options);

        Map<String, Outcome> sync(Handle to, List<String> tables, TransferOptions options);

        Map<String, Outcome> syncFrom(Path file, List<String> tables, TransferOptions options);

        void close();
    }
}
