package org.skang.squeal.internal.rows;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.rows.criteria.Criteria;
import org.skang.squeal.internal.rows.criteria.CriteriaSql;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.identity.IdentityMap;
import org.skang.squeal.internal.rows.identity.RowLookups;
import org.skang.squeal.internal.rows.identity.RowOwner;
import org.skang.squeal.internal.rows.load.Loader;
import org.skang.squeal.internal.rows.load.LruCache;
import org.skang.squeal.internal.rows.loop.LoopPages;
import org.skang.squeal.internal.rows.loop.RowLoop;
import org.skang.squeal.internal.rows.mapping.DetailKey;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.rows.page.Listing;
import org.skang.squeal.internal.rows.refresh.RefreshTimer;
import org.skang.squeal.internal.rows.refresh.Refresher;
import org.skang.squeal.internal.schema.Limits;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.Link;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.StoredRow;
import org.skang.thing.StoredRows;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.thing.WriteException;

/**
 * The rows of a table or query, or one master's details. The superclass keeps the unsaved changes, and this class hands
 * everything about stored rows to the parts that the package comment lists.
 */
final class DbRows extends StoredRows implements TableRows, RowOwner, Detail.Member {
    private final DatabaseContext database;
    private final TableMapping mapping;
    private final @Nullable Detail detail;
    private final IdentityMap identities;
    private final Listing listing;
    private final Refresher refresher;
    private final RowLookups lookups;
    private final RefreshTimer timer = new RefreshTimer(this::autoRefreshNow);

    DbRows(DatabaseContext database, TableMapping mapping, @Nullable Detail detail, @Nullable DbRow master) {
        super(mapping.stuff(), master, detail == null ? null : detail.listeners());
        this.database = database;
        this.mapping = mapping;
        this.detail = detail;
        Supplier<List<Sql>> scope = () -> detail == null || master == null
                ? List.of()
                : List.of(detail.key().condition(master));
        identities = new IdentityMap(mapping, values -> new DbRow(this, values));
        Criteria criteria = detail == null ? Criteria.UNREAD : detail.join(this);
        listing = new Listing(mapping, criteria, identities, scope, this::unsavedRows, listSignal());
        lookups = new RowLookups(mapping, identities, scope);
        refresher = new Refresher(mapping.context(), identities, lookups.selector(), listing, this::relist);
    }

    @Override
    public TableRows read() {
        return read(List.of());
    }

    @Override
    public TableRows readKeys(Collection<?> keys) {
        return read(List.of(new CriteriaSql(mapping).byKeys(keys)));
    }

    @Override
    public TableRows readMatching(Map<String, ? extends @Nullable Object> values) {
        return read(List.of(new CriteriaSql(mapping).byValues(values)));
    }

    @Override
    public TableRows where(@Nullable String sql, @Nullable Object... values) {
        Criteria before = criteria();
        Sql condition =
                sql == null || sql.isBlank() ? null : new CriteriaSql(mapping).condition(sql, Arrays.asList(values));
        setCriteria(before.withWhere(condition), false);
        try {
            settle();
        } catch (WriteException refused) {
            setCriteria(before, false);
            throw refused;
        }
        return this;
    }

    @Override
    public View view() {
        listSignal().track();
        return criteria().view();
    }

    @Override
    public void setView(View view) {
        checkView(view);
        listing.setCriteria(criteria().withView(view), false);
        relist();
    }

    @Override
    public void setCriteria(Criteria criteria, boolean isRead) {
        if (isRead || !criteria.equals(criteria())) {
            listing.setCriteria(criteria, isRead);
            if (isRead) {
                refresher.invalidate();
                forgetCurrent();
            }
            relist();
        }
    }

    @Override
    public boolean isRead() {
        listSignal().track();
        return criteria().isRead();
    }

    @Override
    public boolean canQuery(Stuff field) {
        return mapping.slot(field) != null && mapping.layout().canNest();
    }

    @Override
    public TableRows detail(String name, String table, List<String> by) {
        return new Relations(database, mapping).detail(this, name, table, by);
    }

    @Override
    public Stuff many(String name, String junction, @Nullable String by) {
        return new Relations(database, mapping).many(name, junction, by);
    }

    @Override
    public List<Referrer> referrers() {
        return new Relations(database, mapping).referrers();
    }

    @Override
    public List<Stuff> keyFields() {
        return mapping.layout().key().stream().map(mapping::field).toList();
    }

    @Override
    public List<Problem> problemsInDatabase() {
        return new ConstraintCheck(mapping, identities).problems(this);
    }

    @Override
    public TableOptions options() {
        return mapping.options();
    }

    @Override
    public Iterator<Row> iterator() {
        listSignal().track();
        LoopPages stored = listsStored()
                ? new LoopPages(
                        this,
                        mapping,
                        listing().upToDate(),
                        keys -> lookups().selector().fetch(keys),
                        database.loops())
                : null;
        return new RowLoop(this, listing, stored, appendedRows());
    }

    @Override
    public @Nullable Row find(Object key) {
        return lookups().find(mapping.layout().key(), mapping.keyParts(key), appendedRows(), hasStoredRows());
    }

    @Override
    public @Nullable Row findBy(Stuff field, Object value) {
        return lookups().find(List.of(mapping.slot(field.name())), List.of(value), appendedRows(), hasStoredRows());
    }

    @Override
    public List<Row> lookUp(String text, @Nullable Stuff shown, boolean whole, int limit) {
        return lookups().names().lookUp(text, shown, whole, limit);
    }

    @Override
    public @Nullable String readOnlyReason() {
        return detail != null && master() == null
                ? Limits.MESSAGES.get(
                        "readOnly.noMaster", detail.key().masters().stuff().name())
                : mapping.readOnlyReason(database.isReadOnly());
    }

    @Override
    public @Nullable String trouble() {
        return mapping.context().trouble();
    }

    @Override
    public @Nullable String origin() {
        String origin = database.connections().origin();
        return origin == null ? null : origin + " " + mapping.layout().name() + " " + stuff().name();
    }

    @Override
    public BigDecimal sum(Stuff field) {
        ColumnSlot slot = mapping.slot(field);
        listSignal().track();
        trackValues();
        if (listsStored() && !listing().isOnePage() && slot != null) {
            return appendedRows().stream()
                    .map(row -> amount(row.get(field)))
                    .reduce(listing.sum(slot, DbRows::amount), BigDecimal::add);
        }
        if (!Background.mayWait() && storedSize(true) > LruCache.MOST_ROWS_IN_PEEK) {
            throw new IllegalStateException(Limits.MESSAGES.get("sum.tooMany"));
        }
        return super.sum(field);
    }

    @Override
    public void refresh() {
        settleDoubt();
        noteRead();
        refresher.refresh(Stream.concat(unsavedRows().stream(), Stream.ofNullable(currentIfKnown())));
        settle();
    }

    @Override
    public double autoRefresh() {
        return timer.seconds();
    }

    @Override
    public void setAutoRefresh(double seconds) {
        timer.setSeconds(seconds);
    }

    @Override
    public @Nullable Row current() {
        timer.keepGoing();
        return super.current();
    }

    @Override
    public TableMapping mapping() {
        return mapping;
    }

    @Override
    public @Nullable DetailKey detailKey() {
        return detail == null ? null : detail.key();
    }

    @Override
    public void prefetchLinks(DbRow row, Stuff field) {
        Link link = field.link();
        Object value = link == null || link.isMany() || mapping.slot(field) == null ? null : row.get(field);
        if (link != null && value != null && listing.isOpen() && link.target() instanceof DbRows target) {
            target.lookups()
                    .prefetch(
                            link, value, () -> listing.neighbours(row).stream().map(other -> other.storedValue(field)));
        }
    }

    @Override
    public void newRowChanged(DbRow row) {
        lookups.newRows().update(row);
    }

    @Override
    public void beforeMarkedSaved(DbRow row, @Nullable Object[] values) {
        listing.beforeMarkedSaved(row, values);
        database.loops().beforeMarkedSaved(row, values);
    }

    @Override
    public void masterRefreshed() {
        refresher.refreshLazily();
    }

    @Override
    public void reopen() {
        relist();
    }

    @Override
    protected StoredRow newRow() {
        return new DbRow(this, new Object[mapping.layout().slots().size()]);
    }

    @Override
    protected boolean listsStored() {
        return criteria().isRead() && hasStoredRows();
    }

    @Override
    protected int storedSize(boolean exact) {
        return listsStored() ? listing().size(exact) : 0;
    }

    @Override
    protected @Nullable StoredRow storedAt(int index) {
        return listsStored() ? listing().at(index) : null;
    }

    @Override
    protected int storedIndexOf(StoredRow row) {
        return listsStored() ? listing().indexOf((DbRow) row) : -1;
    }

    @Override
    protected void setHidden(StoredRow row, boolean hidden) {
        listing.setDeleted((DbRow) row, hidden);
    }

    @Override
    protected List<@Nullable Object @Nullable []> store(List<StoredRow> rows) {
        return database.saver().save(rows);
    }

    @Override
    protected void settleDoubt() {
        database.saver().settleDoubt();
    }

    @Override
    protected void written(List<StoredRow> written, boolean addedOrDeleted) {
        mapping.noteWrite();
        lookups.newRows().clear();
        List<DbRow> rows = written.stream().map(DbRow.class::cast).toList();
        boolean onlyUpdated = !addedOrDeleted;
        for (DbRow row : rows) {
            Object oldIdentity = row.identity();
            if (identities.rekey(row)) {
                onlyUpdated = false;
                database.loops().rekeyed(row, oldIdentity);
                row.details().forEach(details -> ((DbRows) details).relist());
            }
        }
        boolean isUnchanged = listing.afterWrite(rows, onlyUpdated);
        if (detail != null
                && master() instanceof DbRow master
                && !rows.stream().allMatch(row -> detail.key().belongsTo(row, master))) {
            detail.reopenAll();
        } else if (!isUnchanged) {
            relist();
        }
    }

    @Override
    protected void ifRolledBack(Runnable action) {
        database.connections().ifRolledBack(action);
    }

    @Override
    protected boolean isFilledFromMaster(Stuff field) {
        return detail != null && detail.key().referring().contains(mapping.slot(field));
    }

    @Override
    protected Map<Stuff, Object> givenValues() {
        return detail != null && master() instanceof DbRow master ? detail.key().inherited(master) : Map.of();
    }

    @Override
    protected void relist() {
        listing.close();
        super.relist();
    }

    /** Loads the first page, so that a script's mistake raises at the line that made it. */
    @Override
    protected void settle() {
        if (listsStored() && !listing.isOpen()) {
            Loader.allowWaiting();
            storedAt(0);
        }
        super.settle();
    }

    @Override
    protected @Nullable Row follow(Row row, Stuff field, Link link) {
        prefetchLinks((DbRow) row, field);
        return super.follow(row, field, link);
    }

    DatabaseContext database() {
        return database;
    }

    Criteria criteria() {
        return listing.criteria();
    }

    ListQuery query() {
        return listing.query();
    }

    boolean hasCurrent() {
        return currentIfKnown() != null;
    }

    /** Whether nothing has been read or added yet. */
    boolean isUntouched() {
        return !criteria().isRead() && appendedRows().isEmpty();
    }

    void autoRefreshNow() {
        if (!database.saver().isInDoubt()) {
            database.touch();
            refreshInBackground();
        }
    }

    private void refreshInBackground() {
        DbRow current = (DbRow) currentIfKnown();
        refresher.refreshInBackground(current);
        if (current != null) {
            current.details().forEach(details -> ((DbRows) details).refreshInBackground());
        }
    }

    private TableRows read(List<Sql> conditions) {
        setCriteria(criteria().afterRead(conditions), true);
        settle();
        return this;
    }

    /** False for the details of a master that is not stored. */
    private boolean hasStoredRows() {
        return detail == null || (master() instanceof DbRow master && !master.isNew());
    }

    private Listing listing() {
        noteRead();
        return listing;
    }

    private RowLookups lookups() {
        noteRead();
        return lookups;
    }

    private void noteRead() {
        database.uncommittedReads().note(refresher);
    }
}
