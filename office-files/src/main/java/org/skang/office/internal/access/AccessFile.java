package org.skang.office.internal.access;

import com.healthmarketscience.jackcess.Database;
import com.healthmarketscience.jackcess.DatabaseBuilder;
import com.healthmarketscience.jackcess.DateTimeType;
import com.healthmarketscience.jackcess.Row;
import com.healthmarketscience.jackcess.Table;
import com.healthmarketscience.jackcess.impl.PageTypes;
import com.healthmarketscience.jackcess.impl.TableImpl;
import com.healthmarketscience.jackcess.impl.UnsupportedCodecException;
import com.healthmarketscience.jackcess.impl.UsageMap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.RecordScanner;
import org.skang.transfer.TransferException;
import org.skang.value.Bytes;

/** Opens a file for each piece of work, and puts Jackcess's failures into plain words. */
final class AccessFile {
    /** Jackcess warns of harmless flags in every Access 97 file. A logger keeps its level only while it is held. */
    private static final Logger JACKCESS = Logger.getLogger("com.healthmarketscience.jackcess");

    private final Path path;

    /** Something that reads. */
    @FunctionalInterface
    interface Reading<F, T> {
        T from(F source) throws IOException;
    }

    /** A failure of whoever takes the records, which says nothing about the file. */
    private static final class VisitorFailure extends RuntimeException {
        final RuntimeException failure;

        VisitorFailure(RuntimeException failure) {
            this.failure = failure;
        }
    }

    AccessFile(Path path) {
        this.path = path;
        if (JACKCESS.getLevel() == null) {
            JACKCESS.setLevel(Level.OFF);
        }
    }

    String name() {
        return String.valueOf(path.getFileName());
    }

    /** Does work on the open file. {@code table} is for messages, and is '' if the work is not about one. */
    <T> T open(String table, Reading<Database, T> work) {
        try (Database database = new DatabaseBuilder(path)
                .setReadOnly(true)
                .setIgnoreBrokenSystemCatalogIndex(true)
                .open()) {
            database.setLinkResolver((linker, target) -> {
                throw new IOException("a link to another file");
            });
            database.setDateTimeType(DateTimeType.LOCAL_DATE_TIME);
            database.setEvaluateExpressions(false);
            database.setColumnOrder(Table.ColumnOrder.DISPLAY);
            return work.from(database);
        } catch (VisitorFailure e) {
            throw e.failure;
        } catch (TransferException e) {
            throw e;
        } catch (UnsupportedCodecException e) {
            throw new TransferException(AccessMessages.get("encrypted", name()), e);
        } catch (IOException | RuntimeException e) {
            throw new TransferException(
                    AccessMessages.get(table.isEmpty() ? "damaged" : "damagedTable", name(), table), e);
        } catch (OutOfMemoryError e) {
            // Jackcess asks for a value's whole stated length at once, so this comes before the memory is filled.
            throw new TransferException(AccessMessages.get("tooLarge", name(), table, DataRecord.MAX_SIZE), e);
        }
    }

    /** The records that a table's rows turn into, which may be several for each. */
    RecordScanner records(String table, Reading<Row, List<List<@Nullable Object>>> conversion) {
        return visitor -> open(table, database -> {
            long line = 0;
            for (Row row : database.getTable(table)) {
                for (List<@Nullable Object> cells : conversion.from(row)) {
                    checkSize(
                            table, cells.stream().mapToLong(AccessFile::sizeOf).sum());
                    if (!visit(visitor, new DataRecord(++line, cells, null))) {
                        return false;
                    }
                }
            }
            return true;
        });
    }

    /** Throws if one of a table's pages has been overwritten. Jackcess passes over such a page in silence. */
    static void checkPages(Table table) throws IOException {
        TableImpl stored = (TableImpl) table;
        ByteBuffer page = stored.getPageChannel().createPageBuffer();
        UsageMap.PageCursor pages = stored.getOwnedPagesCursor();
        for (int number = pages.getNextPage(); number >= 0; number = pages.getNextPage()) {
            stored.getPageChannel().readPage(page, number);
            if (page.get(0) != PageTypes.DATA) {
                throw new IOException("page " + number + " holds no rows");
            }
        }
    }

    void checkSize(String table, long size) {
        if (size > DataRecord.MAX_SIZE) {
            throw AccessMessages.error("tooLarge", name(), table, DataRecord.MAX_SIZE);
        }
    }

    private static long sizeOf(@Nullable Object cell) {
        return cell instanceof String text ? text.length() : cell instanceof Bytes bytes ? bytes.length() : 0;
    }

    private static boolean visit(Predicate<DataRecord> visitor, DataRecord record) {
        try {
            return visitor.test(record);
        } catch (RuntimeException e) {
            throw new VisitorFailure(e);
        }
    }
}
