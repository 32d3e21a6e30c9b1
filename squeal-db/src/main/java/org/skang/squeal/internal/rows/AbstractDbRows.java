package org.skang.squeal.internal.rows;

import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.rows.criteria.Criteria;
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
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.Link;
import org.skang.thing.Reshaping;
import org.skang.thing.Row;
import org.skang.thing.RowStore;
import org.skang.thing.StoredRow;
import org.skang.thing.StoredRows;
import org.skang.thing.Stuff;

/**
 * Implements the core's {@link StoredRows} on a database. That class keeps the unsaved changes. This one makes the parts
 * that the package comment lists, and passes on to each of them what happens to the list.
 */
abstract class AbstractDbRows extends StoredRows implements RowOwner, Detail.Member {
    final DatabaseContext database;
    final TableMapping mapping;
    final @Nullable Detail detail;
    final IdentityMap identities;
    final Listing listing;
    private final Refresher refresher;
    private final RowLookups lookups;
    private final RefreshTimer timer = new RefreshTimer(this::autoRefreshNow);

    AbstractDbRows(DatabaseContext database, TableMapping mapping, @Nullable Detail detail, @Nullable DbRow master) {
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
    public Iterator<Row> iterator() {
        listSignal().track();
        LoopPages stored = listsStored()
                ? new LoopPages(
                        this,
                        mapping,
                        listing().forCaller().upToDate(),
                        keys -> lookups().selector().fetch(keys),
                        database.loops())
                : null;
        return new RowLoop(this, listing.forCaller(), stored, appendedRows());
    }

    @Override
    public BigDecimal sum(Stuff field) {
        ColumnSlot slot = mapping.layout().canNest() ? mapping.querySlot(field) : mapping.slot(field);
        listSignal().track();
        trackValues();
        if (listsStored() && !listing().forCaller().isOnePage() && slot != null) {
            return appendedRows().stream()
                    .map(row -> amount(row.get(field)))
                    .reduce(listing.forCaller().sum(slot, AbstractDbRows::amount), BigDecimal::add);
        }
        if (!Background.mayWait() && storedSize(true) > LruCache.MOST_ROWS_IN_PEEK) {
            throw new IllegalStateException(SquealMessages.get("sum.tooMany"));
        }
        return super.sum(field);
    }

    @Override
    public void refresh() {
        store().settleDoubt();
        new Reshaper(database).refresh(this);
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
        if (link != null
                && !link.isMany()
                && (mapping.slot(field) != null || field.is("isStub") || field.is("isServer"))
                && row.get(field) != null
                && link.target() instanceof AbstractDbRows target) {
            target.lookups()
                    .prefetch(
                            field,
                            link,
                            row,
                            () -> Stream.concat(
                                    listing.forCaller().isOpen()
                                            ? listing.forCaller().neighbours(row).stream()
                                            : Stream.empty(),
                                    lookups.selector().foundWith(row).stream()));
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
        return listsStored() ? listing().forCaller().size(exact) : 0;
    }

    @Override
    protected @Nullable StoredRow storedAt(int index) {
        return listsStored() ? listing().forCaller().at(index) : null;
    }

    @Override
    protected int storedIndexOf(StoredRow row) {
        return listsStored() ? listing().forCaller().indexOf((DbRow) row) : -1;
    }

    @Override
    protected void setHidden(StoredRow row, boolean hidden) {
        listing.setDeleted((DbRow) row, hidden);
    }

    @Override
    protected RowStore store() {
        return database.saver();
    }

    @Override
    protected @Nullable StoredRow otherMaster(StoredRow row) {
        if (detail == null
                || row.isDeleted()
                || !(master() instanceof DbRow master)
                || !detail.key().isMoved(row, master)) {
            return null;
        }
        AbstractDbRows masters = (AbstractDbRows) master.rows();
        List<@Nullable Object> key = detail.key().referredBy(row);
        return key.contains(null)
                ? null
                : masters.lookups().find(detail.key().referred(), key, masters.appendedRows(), masters.hasStoredRows());
    }

    @Override
    protected void written(List<StoredRow> written, boolean addedOrDeleted) {
        mapping.noteWrite();
        releaseFields();
        lookups.newRows().clear();
        List<DbRow> rows = written.stream().map(DbRow.class::cast).toList();
        boolean onlyUpdated = !addedOrDeleted;
        for (DbRow row : rows) {
            Object oldIdentity = row.identity();
            if (identities.rekey(row)) {
                onlyUpdated = false;
                database.loops().rekeyed(row, oldIdentity);
                row.details().forEach(details -> ((AbstractDbRows) details).relist());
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
    protected void showSideEffects() {
        Table table = mapping.layout().table();
        WriteTraits traits =
                table == null ? WriteTraits.NONE : database.schema().knownTraits(table);
        if (table != null && (table.isView() || traits.mayRewrite(table.name()))) {
            relist();
        }
        for (AbstractDbRows list = this;
                list != null && traits.mayWriteElsewhere();
                list = list.master() instanceof DbRow master ? (AbstractDbRows) master.rows() : null) {
            list.noteRead();
            list.refresher.afterSideEffects();
        }
        database.openRows().afterWrite();
    }

    @Override
    protected List<StoredRow> allStored() {
        return hasStoredRows() ? List.copyOf(lookups().selector().fetchAll()) : List.of();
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
        if (listsStored() && !listing.forCaller().isOpen()) {
            Loader.allowWaiting();
            listing().loadFirstPage();
        }
        super.settle();
    }

    @Override
    protected @Nullable Row follow(Row row, Stuff field, Link link) {
        prefetchLinks((DbRow) row, field);
        return super.follow(row, field, link);
    }

    /** Every list that shares this one's mapping. */
    List<AbstractDbRows> siblings() {
        return detail == null
                ? List.of(this)
                : detail.lists().stream().map(AbstractDbRows.class::cast).toList();
    }

    Reshaping reshaping() {
        List<AbstractDbRows> lists = siblings();
        return new Reshaping(
                stuff(),
                lists,
                lists.stream().flatMap(list -> list.identities.held().stream()).toList());
    }

    /** Closes the fields of dropped columns that no longer hold anything. */
    void releaseFields() {
        if (Reshaping.holdsEdits(stuff())) {
            reshaping().release();
        }
    }

    /** Drops all that was worked out from the columns that the mapping had before. It does not wait. */
    void columnsChanged(boolean hasOtherKey) {
        for (DbRow row : hasOtherKey ? identities.held() : List.<DbRow>of()) {
            row.setRawKey(null);
            identities.rekey(row);
        }
        lookups.forget();
        listing.setCriteria(criteria().onlyOf(field -> mapping.querySlot(field) != null), false);
        relist();
    }

    /** Reads again every row that is in memory. */
    void reloadHeld() {
        lookups.selector().reload(identities.held());
    }

    Criteria criteria() {
        return listing.criteria();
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
            current.details().forEach(details -> ((AbstractDbRows) details).refreshInBackground());
        }
    }

    /** False for the details of a master that is not stored. */
    boolean hasStoredRows() {
        return detail == null || (master() instanceof DbRow master && !master.isNew());
    }

    Listing listing() {
        noteRead();
        return listing;
    }

    RowLookups lookups() {
        noteRead();
        return lookups;
    }

    @Override
    public void noteRead() {
        database.uncommittedReads().note(refresher);
    }
}
