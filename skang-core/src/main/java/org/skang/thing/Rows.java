package org.skang.thing;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.Peered;
import org.skang.live.EventSource;
import org.skang.live.Reaction;
import org.skang.live.Subscription;

/**
 * A list of rows that share one Stuff: a {@link Keyed} table in memory, or a database table. Widgets see rows only
 * through this interface. Positions start at 0.
 *
 * <p>Any read may wait for the database, except inside {@link Reaction#peek}, where it loads in the background instead.
 * Every read is followed by the running {@link Reaction}.
 *
 * <p>Events: {@code current} passes the row, and {@code invalid} the {@link Problem}. {@code beforeWrite}, {@code write}
 * and {@code afterWrite} pass the row and its {@link RowChange}. The first runs before the statements and the second
 * after them, both inside the write's transaction, so an exception in either takes everything back. The third runs
 * after the commit.
 */
public interface Rows extends Iterable<Row>, EventSource, Peered {
    /** Whose value wins a conflict. */
    enum Side {
        MINE,
        THEIRS
    }

    /** What a user may or may not do with rows. */
    enum Action {
        READ,
        INSERT,
        UPDATE,
        DELETE;

        /** The name that scripts use. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The Stuff whose fields describe every row, and whose rule is the rule across fields. */
    Stuff stuff();

    /** Adds a field to every row, or changes one. */
    Stuff declare(List<String> names, Map<String, ? extends @Nullable Object> attributes);

    /** The row or parent that these rows are a field of, or null. */
    @Nullable
    Parent master();

    /** How many rows are listed. */
    int size();

    /** How many rows are known to be listed, without counting. It reaches {@link #size} once a count has loaded. */
    int sizeSoFar();

    /** The row at a position, or null past the end. */
    @Nullable
    Row at(int index);

    /** The row at a position. Throws {@link IndexOutOfBoundsException} past the end. */
    default Row get(int index) {
        Row row = at(index);
        if (row == null) {
            throw new IndexOutOfBoundsException("no row at position " + index + " of " + size());
        }
        return row;
    }

    /** A row's position, or -1 if it is not listed. */
    int indexOf(Row row);

    /** The row with this key, listed or not, or null. A key of several fields is a list. */
    @Nullable
    Row find(Object key);

    /** A row whose field has this value, listed or not, or null. */
    @Nullable
    Row findBy(Stuff field, Object value);

    /**
     * Rows by name, listed or not, in order of name and ignoring case.
     *
     * @param shown the field that names a row; null for the {@code listName}
     * @param whole whether the name must equal the text, or only contain it
     */
    List<Row> lookUp(String text, @Nullable Stuff shown, boolean whole, int limit);

    /** The row that bound widgets show. It stays through a change of view while it is listed, and is otherwise the first. */
    @Nullable
    Row current();

    /** Makes one of these rows current. Null goes back to the first. */
    void setCurrent(@Nullable Row row);

    /** The search, filters and order in force. */
    View view();

    /** The order that the program last set, whatever a person has sorted by since. */
    @Internal
    default List<View.Order> programOrder() {
        return List.of();
    }

    /** Changes the view without waiting. Unsaved changes stay, and new rows stay at the end. */
    void setView(View view);

    /** As {@link #setView}, for what a person asks for. Formulas, rules and handlers do not see this search or these filters. */
    default void browse(View view) {
        setView(view);
    }

    /** Whether a view can sort and filter by this field. A database cannot for a computed one. */
    boolean canQuery(Stuff field);

    /** Orders by field names, each with a leading minus if it descends. Returns this. */
    Rows sort(String... fields);

    /** Lists only rows whose text fields or link names contain the text, for formulas too. Returns this. */
    Rows search(String text);

    /** As {@link #search}, but {@linkplain View#withLooseSearch by words, as a search box does}. */
    default Rows searchLoosely(String text) {
        setView(view().withLooseSearch(text));
        return this;
    }

    /** Why nothing can be changed, in words for the user, or null if things can. */
    @Nullable
    String readOnlyReason();

    /** The {@link #readOnlyReason} as a window shows it, without advice for the program's author. */
    @Internal
    default @Nullable String readOnlyNotice() {
        return readOnlyReason();
    }

    /**
     * Why the user's rights do not allow an action, in words for them, or null if they do. Widgets follow it. A program
     * that goes ahead is refused by the database.
     *
     * @param field the field to read, to fill in a new row or to change in a stored one; null for the rows as a whole
     */
    default @Nullable String deniedReason(Action action, @Nullable Stuff field) {
        return StoreStuff.denial(stuff(), action, field);
    }

    /** Whether the user's rights allow an action on some rows and, for a change, these are not read-only. */
    default boolean may(Action action) {
        return deniedReason(action, null) == null && (action == Action.READ || readOnlyReason() == null);
    }

    /** False for a table's rows until they have been told what to list. */
    default boolean isRead() {
        return true;
    }

    /** What these rows are known by across runs, with no password in it; null if they do not outlast this one. */
    default @Nullable String origin() {
        return null;
    }

    /** Why data is not arriving, in words for the user, or null if it is. */
    default @Nullable String trouble() {
        return null;
    }

    /** A new row at the end, with these values by field name. It does not become current. */
    Row add(Map<?, ? extends @Nullable Object> values);

    /** A new row at the end with a row's values, less its key, its details and what is generated or read-only. */
    Row duplicate(Row row);

    /**
     * What the Duplicate command does, as one undo step. As {@link #duplicate}, but unique fields are left out, and the
     * details that would be deleted with the row are copied too, listed or not.
     */
    default Row duplicateWithDetails(Row row) {
        return RowCopy.of(row).addTo(row.rows());
    }

    /** Takes a row off the list. */
    void delete(Row row);

    /** The exact sum of a field over the listed rows, unsaved changes included. Values that are not numbers count as 0. */
    BigDecimal sum(Stuff field);

    /**
     * Read-only rows, one for each group of the listed rows and ordered by what they are grouped by. Each also has a
     * {@code count}. They follow what these rows list, and for a database's columns what has been saved.
     *
     * @throws IllegalArgumentException if a field is missing, or of a type that does not suit
     */
    default Rows summary(Summary summary) {
        return SummaryRows.looping(this, SummaryPlan.of(stuff(), summary));
    }

    /** Whether a person's search or filters are in force, so that formulas may see other rows than widgets do. */
    default boolean isSearched() {
        return false;
    }

    /** Watches a field in every row. */
    Subscription watch(String field, Watcher watcher);

    /** The undo history, which a master shares with its details. */
    History history();

    /** What the database has recorded of saved changes to these rows' table. Null for rows that are of no table. */
    default @Nullable ChangeLog changeLog() {
        return null;
    }

    /** The new, changed and deleted rows, and those with unsaved details, listed or not. Keyed rows are never unsaved. */
    List<Row> unsaved();

    /** Whether anything is {@link #unsaved}. */
    boolean isDirty();

    /** What is wrong in the unsaved rows and their details; for a Keyed table, in all rows. */
    List<Problem> problems();

    /**
     * Validates, then saves all changes with their details in one transaction.
     *
     * @return the number of rows written
     * @throws WriteException if nothing was saved; every edit is then still there
     */
    int write();

    /** As {@link #write()}, for one row and its details. */
    int write(Row row);

    /**
     * Writes several tables' rows, with their masters and details. Those of one database are saved in one transaction.
     *
     * @return the number of rows written
     * @throws WriteException if a database refused. Its {@link WriteException#saved} lists what others had accepted
     */
    static int writeAll(Collection<? extends Rows> all) {
        return JointWrite.write(all);
    }

    /**
     * Locks stored rows of a table. Assigning to one, deleting it or changing its details then throws a
     * {@link WriteException} of the kind {@code READ_ONLY}. A write, import or sync asks again, about the row as it is
     * in the database. Cancelling the result takes the lock away.
     */
    default Subscription lock(RowLock lock) {
        return LockChecker.add(stuff(), lock);
    }

    /** Drops all unsaved changes, as one step that can be undone. */
    void revert();

    /** Drops one row's unsaved changes, and its details'. */
    void revert(Row row);

    /** Reads the list again, keeping unsaved changes and the current row. */
    void refresh();

    /** The seconds between quiet refreshes of the rows that widgets show, or 0 for none. */
    default double autoRefresh() {
        return 0;
    }

    /** Sets {@link #autoRefresh}. Rows that nobody else can change ignore it. */
    default void setAutoRefresh(double seconds) {}

    /** Settles one conflict of the latest failed write, or all of them if the problem is null, for the next write. */
    void resolve(Side side, @Nullable Problem problem);

    /** Meets each listed row once, though the loop adds, deletes and writes rows. A table of any size fits in memory. */
    @Override
    default Iterator<Row> iterator() {
        return IntStream.iterate(0, index -> index + 1)
                .mapToObj(this::at)
                .takeWhile(Objects::nonNull)
                .iterator();
    }
}
