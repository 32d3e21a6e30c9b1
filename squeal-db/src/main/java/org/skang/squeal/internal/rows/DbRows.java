package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Reaction;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.query.Match;
import org.skang.squeal.internal.query.Query;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.query.Slot;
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

/** The rows of a table or query, or one master's details. */
final class DbRows extends StoredRows implements TableRows {
    /** Up to this many saved rows stay listed although the read or the view would leave them out. */
    private static final int MOST_PINNED = 500;

    final Source source;
    final Identities identities;
    final NewKeys newKeys = new NewKeys();
    final @Nullable Relation relation;
    private final Set<DbRow> pinned = new LinkedHashSet<>();
    private final Set<Walk> walks = Collections.newSetFromMap(new WeakHashMap<>());

    /** Counts the deletions of stored rows, and the undoing of them. */
    int hidings;

    /** Whether a write has moved rows that pages still hold in their old places. */
    private boolean isOutOfOrder;

    private boolean isShown;

    /** What the last read asked for. Null before the first. */
    private @Nullable List<Sql> choice;

    private @Nullable Sql where;
    private @Nullable Listing listing;
    private @Nullable Finder finder;
    private @Nullable Ticker ticker;

    DbRows(Source source) {
        this(source, null, null);
    }

    DbRows(Source source, @Nullable Relation relation, @Nullable DbRow master) {
        super(source.stuff, master, relation == null ? null : relation.family);
        this.source = source;
        this.relation = relation;
        identities = new Identities(this, source);
        choice = relation == null ? null : List.of();
        if (relation != null) {
            relation.lists.add(this);
        }
    }

    @Override
    public TableRows read() {
        return choose(List.of());
    }

    @Override
    public TableRows readKeys(Collection<?> keys) {
        return choose(List.of(new Criteria(source).byKeys(keys)));
    }

    @Override
    public TableRows readMatching(Map<String, ? extends @Nullable Object> values) {
        return choose(List.of(new Criteria(source).byValues(values)));
    }

    @Override
    public TableRows where(@Nullable String sql, @Nullable Object... values) {
        Sql before = where;
        narrow(sql == null || sql.isBlank() ? null : new Criteria(source).condition(sql, Arrays.asList(values)));
        try {
            settle();
        } catch (WriteException refused) {
            narrow(before);
            throw refused;
        }
        return this;
    }

    @Override
    public void setView(View changed) {
        if (!changed.search().equals(view().search()) || !changed.filters().equals(view().filters())) {
            pinned.clear();
        }
        super.setView(changed);
    }

    @Override
    public TableRows detail(String name, String table, List<String> by) {
        return new Relations(source).detail(this, name, table, by);
    }

    @Override
    public Stuff many(String name, String junction, @Nullable String by) {
        return new Relations(source).many(name, junction, by);
    }

    @Override
    public List<Referrer> referrers() {
        return new Relations(source).referrers();
    }

    @Override
    public List<Stuff> keyFields() {
        return source.shape.key().stream().map(source::field).toList();
    }

    @Override
    public List<Problem> problemsInDatabase() {
        return new Audit(this).problems();
    }

    @Override
    public TableOptions options() {
        return source.options;
    }

    @Override
    public Iterator<Row> iterator() {
        if (isOutOfOrder && Background.mayWait()) {
            Reaction.untracked(this::relist);
        }
        listSignal().track();
        return new Walk(this, listsStored() ? listing() : null, List.copyOf(appendedRows()));
    }

    @Override
    public @Nullable Row find(Object key) {
        return find(source.shape.key(), source.parts(key));
    }

    @Override
    public @Nullable Row findBy(Stuff field, Object value) {
        return find(List.of(source.slot(field.name())), List.of(value));
    }

    @Override
    public List<Row> lookUp(String text, @Nullable Stuff shown, boolean whole, int limit) {
        return finder().lookUp(text, shown, whole, limit).stream()
                .filter(row -> !((DbRow) row).isDeleted())
                .toList();
    }

    @Override
    public boolean canQuery(Stuff field) {
        Query query = source.shape.query();
        return source.slot(field) != null && (query == null || query.nests());
    }

    @Override
    public @Nullable String readOnlyReason() {
        return relation != null && master() == null
                ? Limits.MESSAGES.get("readOnly.noMaster", relation.masters.stuff.name())
                : source.readOnlyReason;
    }

    @Override
    public @Nullable String trouble() {
        return source.store.trouble();
    }

    @Override
    public @Nullable String origin() {
        String database = source.store.connections().origin();
        return database == null ? null : database + " " + source.shape.name() + " " + stuff().name();
    }

    @Override
    public BigDecimal sum(Stuff field) {
        Slot slot = source.slot(field);
        listSignal().track();
        trackValues();
        if (!listsStored() || listing().isOnePage() || slot == null) {
            if (!Background.mayWait() && storedSize(true) > Listing.MOST_HELD) {
                throw new IllegalStateException(Limits.MESSAGES.get("sum.tooMany"));
            }
            return super.sum(field);
        }
        BigDecimal sum = listing().sum(slot);
        List<DbRow> differing = unsavedRows().stream()
                .filter(row -> !row.isNew() && (row.isDeleted() || row.isChanged(field)))
                .map(DbRow.class::cast)
                .toList();
        for (DbRow row : listing().among(differing)) {
            sum = sum.subtract(amount(row.storedValue(field)))
                    .add(row.isDeleted() ? BigDecimal.ZERO : amount(row.get(field)));
        }
        for (StoredRow row : appendedRows()) {
            sum = sum.add(amount(row.get(field)));
        }
        return sum;
    }

    @Override
    public void refresh() {
        settleDoubt();
        source.store.touch();
        List<DbRow> held = Stream.concat(unsavedRows().stream(), Stream.ofNullable(currentIfKnown()))
                .map(DbRow.class::cast)
                .distinct()
                .toList();
        identities.noteRefresh();
        finder().reload(held);
        relist();
        settle();
    }

    @Override
    public double autoRefresh() {
        return ticker == null ? 0 : ticker.seconds();
    }

    @Override
    public void setAutoRefresh(double seconds) {
        ticker = seconds > 0 ? new Ticker(seconds, this::refreshQuietly) : null;
        listSignal().fire();
    }

    @Override
    public @Nullable Row current() {
        Optional.ofNullable(ticker).ifPresent(Ticker::keepGoing);
        return super.current();
    }

    @Override
    protected StoredRow newRow() {
        return new DbRow(this, new Object[source.shape.slots().size()]);
    }

    @Override
    protected boolean listsStored() {
        return choice != null && (relation == null || (master() instanceof DbRow master && !master.isNew()));
    }

    @Override
    protected int storedSize(boolean exact) {
        isShown |= !Background.mayWait();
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
        hidings++;
        if (listing != null) {
            listing.setHidden((DbRow) row, hidden);
        }
    }

    @Override
    protected List<@Nullable Object @Nullable []> store(List<StoredRow> rows) {
        return RowSaver.write(source.store, rows);
    }

    @Override
    protected void settleDoubt() {
        Optional.ofNullable(source.store.doubt).ifPresent(RowSaver::settleDoubt);
    }

    @Override
    protected void written(List<StoredRow> rows, boolean addedOrDeleted) {
        source.writes++;
        newKeys.forget();
        boolean isRekeyed = false;
        boolean changesMaster = false;
        for (StoredRow each : rows) {
            DbRow row = (DbRow) each;
            boolean wasAdded = row.identity == null;
            boolean hasNewKey = identities.refile(row);
            if (hasNewKey) {
                isRekeyed = true;
                row.openDetails().forEach(DbRows::relist);
            }
            if (!walks.isEmpty()) {
                walks.forEach(walk -> walk.written(row, wasAdded, hasNewKey));
            }
            changesMaster |= relation != null && master() instanceof DbRow master && !relation.holds(master, row);
            if (row.identity == null) {
                pinned.remove(row);
            } else if (pinned.size() < MOST_PINNED) {
                pinned.add(row);
            }
        }
        if (changesMaster) {
            List.copyOf(requireNonNull(relation).lists).forEach(DbRows::relist);
        } else if (addedOrDeleted || isRekeyed || (isOutOfOrder && isShown)) {
            relist();
        } else if (listing != null) {
            listing.afterUpdate();
        }
    }

    @Override
    protected void ifRolledBack(Runnable action) {
        source.store.connections().ifRolledBack(action);
    }

    @Override
    protected boolean isFilledFromMaster(Stuff field) {
        return relation != null && relation.own.contains(source.slot(field));
    }

    @Override
    protected Map<Stuff, Object> givenValues() {
        return relation != null && master() instanceof DbRow master ? relation.inherited(master) : Map.of();
    }

    @Override
    protected void relist() {
        isOutOfOrder = false;
        if (listing != null) {
            listing.close();
            listing = null;
        }
        super.relist();
    }

    /** Loads the first page, so that a script's mistake raises at the line that made it. */
    @Override
    protected void settle() {
        if (listsStored() && listing == null && Background.mayWait()) {
            storedAt(0);
        }
        super.settle();
    }

    @Override
    protected @Nullable Row follow(Row row, Stuff field, Link link) {
        prefetchLinks((DbRow) row, field);
        return super.follow(row, field, link);
    }

    /** Asks for the rows that a whole page links to, when the first of them is wanted. */
    void prefetchLinks(DbRow row, Stuff field) {
        Link link = field.link();
        Listing listed = listing;
        Object value = link == null || link.isMany() || source.slot(field) == null ? null : row.get(field);
        if (link == null || value == null || listed == null || !(link.target() instanceof DbRows target)) {
            return;
        }
        Stuff keyField = link.keyField();
        List<Slot> key = target.source.shape.key();
        Slot by = keyField != null ? target.source.slot(keyField) : key.size() == 1 ? key.get(0) : null;
        if (by != null) {
            target.finder()
                    .prefetch(by, value, () -> listed.around(row).stream().map(other -> other.storedValue(field)));
        }
    }

    /** Reads again what is on screen, and only then replaces it, so that nothing flickers and typing goes on. */
    private void refreshQuietly(Ticker from) {
        if (from.equals(ticker) && source.store.doubt == null) {
            source.store.touch();
            reloadQuietly();
        }
    }

    private void reloadQuietly() {
        Listing shown = listing;
        DbRow current = (DbRow) currentIfKnown();
        if (current != null) {
            finder().reloadLater(current);
            current.openDetails().forEach(DbRows::reloadQuietly);
        }
        if (shown != null) {
            shown.reloadLater(fresh -> {
                listing = fresh;
                listSignal().fire();
            });
        }
    }

    /** Lists details again because their master was refreshed. */
    void startAgain() {
        identities.noteRefresh();
        relist();
    }

    void narrow(@Nullable Sql condition) {
        if (!Objects.equals(where, condition)) {
            where = condition;
            pinned.clear();
            relist();
        }
    }

    @Nullable
    Sql narrowing() {
        return where;
    }

    boolean isUnsaved(DbRow row) {
        return unsavedRows().contains(row);
    }

    boolean isListedBy(@Nullable Listing one) {
        return Objects.equals(listing, one);
    }

    /** Hears of a row that is being written, while it still knows what has changed. */
    void noteWriting(DbRow row) {
        if (listing != null && !listing.isKnownToBeOnePage()) {
            isOutOfOrder |= !listing.query().hasPlaces()
                    || (view().order().isEmpty() && options().orderBy() != null)
                    || view().order().stream().anyMatch(order -> row.isChanged(order.field()));
        }
    }

    void tellOfMoves(Walk walk) {
        walks.add(walk);
    }

    /** Reads again what was read in a transaction that has been rolled back. */
    void forgetUncommitted() {
        identities.noteRefresh();
        relist();
        finder().reload(identities.held());
    }

    boolean hasCurrent() {
        return currentIfKnown() != null;
    }

    private TableRows choose(List<Sql> conditions) {
        // What was asked for before the first read was meant for it.
        boolean isFirst = choice == null;
        choice = conditions;
        where = isFirst ? where : null;
        pinned.clear();
        source.store.touch();
        identities.noteRefresh();
        forgetCurrent();
        setView(isFirst ? view() : View.ALL.withOrder(view().order()));
        settle();
        return this;
    }

    private @Nullable Row find(List<Slot> by, List<? extends @Nullable Object> given) {
        List<@Nullable Object> values = source.fit(by, given);
        if (values == null) {
            return null;
        }
        DbRow added = by.equals(source.shape.key()) ? newKeys.find(Shape.identity(values), appendedRows()) : null;
        DbRow row = added != null || (relation != null && !listsStored()) ? added : finder().find(by, values);
        return row == null || row.isDeleted() ? null : row;
    }

    private List<Sql> scope() {
        return relation != null && master() instanceof DbRow master ? List.of(relation.of(master)) : List.of();
    }

    private Finder finder() {
        source.store.noteReading(this);
        if (finder == null) {
            finder = new Finder(source, identities, this::scope);
        }
        return finder;
    }

    /** The stored rows that are listed; before the first read, those that it would list. */
    ListQuery query() {
        Criteria criteria = new Criteria(source);
        List<Sql> narrowing = Stream.of(
                        criteria.standing(),
                        requireNonNullElse(choice, List.<Sql>of()),
                        Stream.ofNullable(where).toList(),
                        criteria.narrowing(view()))
                .flatMap(List::stream)
                .toList();
        List<Sql> conditions = new ArrayList<>(scope());
        if (narrowing.isEmpty() || pinned.isEmpty()) {
            conditions.addAll(narrowing);
        } else {
            conditions.add(Sql.any(List.of(
                    Sql.all(narrowing),
                    Match.anyOf(
                            source.shape,
                            source.shape.key(),
                            pinned.stream().map(DbRow::address).toList()))));
        }
        return new ListQuery(source.shape, conditions, criteria.ordering(view()));
    }

    @Override
    public boolean isRead() {
        listSignal().track();
        return choice != null;
    }

    /** Whether nothing has been read or added yet. */
    boolean isUnread() {
        return choice == null && appendedRows().isEmpty();
    }

    private Listing listing() {
        source.store.noteReading(this);
        if (listing == null) {
            Listing made = new Listing(query(), new Loads(source.store, () -> source.writes), identities, listSignal());
            unsavedRows().stream().filter(StoredRow::isDeleted).forEach(row -> made.setHidden((DbRow) row, true));
            listing = made;
        }
        return listing;
    }
}
