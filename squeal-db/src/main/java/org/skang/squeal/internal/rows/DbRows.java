package org.skang.squeal.internal.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.rows.criteria.Criteria;
import org.skang.squeal.internal.rows.criteria.CriteriaSql;
import org.skang.squeal.internal.rows.criteria.Selection;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.ChangeLog;
import org.skang.thing.ChoiceSource;
import org.skang.thing.ChoiceSource.Scope;
import org.skang.thing.CompositeTarget;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.Summary;
import org.skang.thing.View;

/** The rows of a table or query, or one master's details. This class has the calls that choose, find and describe rows. */
final class DbRows extends AbstractDbRows implements TableRows, CompositeTarget, ChoiceSource {
    private @Nullable ChangeLog changeLog;

    /** {@code detail} is null for rows that are not details, and {@code master} also for the details of no master. */
    DbRows(DatabaseContext database, TableMapping mapping, @Nullable Detail detail, @Nullable DbRow master) {
        super(database, mapping, detail, master);
        listing.onPutBack(this::showPutBack);
        if (master == null) {
            database.openRows().add(this);
        }
    }

    @Override
    public TableRows read() {
        return read(List.of());
    }

    @Override
    public TableRows readKeys(Collection<?> keys) {
        List<?> kept = new ArrayList<>(keys);
        return read(List.of(new Selection(mapping, sql -> sql.byKeys(kept))));
    }

    @Override
    public TableRows readMatching(Map<String, ? extends @Nullable Object> values) {
        Map<String, @Nullable Object> kept = new LinkedHashMap<>(values);
        return read(List.of(new Selection(mapping, sql -> sql.byValues(kept))));
    }

    @Override
    public TableRows where(@Nullable String sql, @Nullable Object... values) {
        Sql condition =
                sql == null || sql.isBlank() ? null : new CriteriaSql(mapping).condition(sql, Arrays.asList(values));
        setCriteria(criteria().withWhere(condition), false);
        settle();
        return this;
    }

    @Override
    public View view() {
        listSignal().track();
        return criteria().view();
    }

    @Override
    public void setView(View view) {
        Criteria before = criteria();
        show(before.withView(view).withProgramView(before.programView().following(before.view(), view)));
    }

    @Override
    public void browse(View view) {
        show(criteria().withView(view));
    }

    @Override
    protected void setProgramSearch(View searched) {
        listing()
                .setCriteria(criteria().withProgramView(criteria().programView().withSearchOf(searched)), false);
    }

    @Override
    public boolean isSearched() {
        listSignal().track();
        return criteria().isSearched();
    }

    @Override
    public List<View.Order> programOrder() {
        return criteria().programView().order();
    }

    @Override
    public Rows summary(Summary summary) {
        return StoredGroups.summarise(this, () -> this, summary);
    }

    @Override
    public boolean isRead() {
        listSignal().track();
        return criteria().isRead();
    }

    @Override
    public boolean canQuery(Stuff field) {
        return mapping.querySlot(field) != null && mapping.layout().canNest();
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
    public void declareOwnedDetails() {
        if (detail != null && CopyRules.cascades(detail.key()).findAny().isPresent()) {
            new Relations(database, mapping)
                    .declareOwned(this, List.of(detail.key().masters().layout().name()));
        }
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
        if (detail != null && master() == null) {
            return SquealMessages.get(
                    "readOnly.noMaster", detail.key().masters().stuff().name());
        }
        if (detail != null && detail.key().isBroken()) {
            return SquealMessages.get(
                    "readOnly.unlinked",
                    mapping.layout().name(),
                    detail.key().masters().layout().name());
        }
        String reason = mapping.readOnlyReason(database.isReadOnly());
        return reason != null ? reason : masterLockReason();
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

    DatabaseContext database() {
        return database;
    }

    ListQuery query() {
        return listing().query();
    }

    boolean hasCurrent() {
        return currentIfKnown() != null;
    }

    /** Whether nothing has been read or added yet. */
    boolean isUntouched() {
        return !criteria().isRead() && appendedRows().isEmpty();
    }

    private void show(Criteria next) {
        checkView(next.view());
        listing().setCriteria(next, false);
        relist();
    }

    private void showPutBack() {
        restoreCurrent();
        relist();
        if (detail != null) {
            detail.share(this, criteria(), false);
        }
    }

    private TableRows read(List<Selection> conditions) {
        setCriteria(criteria().afterRead(conditions), true);
        settle();
        return this;
    }

    @Override
    public @Nullable Row findBy(List<Stuff> fields, List<Object> values) {
        return lookups().findBy(fields, values, appendedRows(), hasStoredRows());
    }

    @Override
    public List<Row> lookUp(Scope scope, String text, @Nullable Stuff shown, boolean whole, int limit) {
        return lookups().names().lookUp(scope, criteriaFor(scope), text, shown, whole, limit);
    }

    @Override
    public boolean offers(Scope scope, Row row) {
        return lookups().names().offers(scope, criteriaFor(scope), (DbRow) row);
    }

    /** A search or a filter is left out: it is how someone looks at the rows, and not what they are. */
    private Criteria criteriaFor(Scope scope) {
        if (!scope.followsRead()) {
            return Criteria.ALL;
        }
        listSignal().track();
        return criteria().withView(View.ALL);
    }

    @Override
    protected @Nullable Object valueFromMaster(Stuff field) {
        int at = detail == null ? -1 : detail.key().referringFields().indexOf(field);
        return detail != null && at >= 0 && master() instanceof DbRow master && master.isNew()
                ? master.get(detail.key().referredFields().get(at))
                : null;
    }

    @Override
    public @Nullable String readOnlyNotice() {
        String reason = readOnlyReason();
        return SquealMessages.get("readOnly.query").equals(reason) ? SquealMessages.get("readOnly.plain") : reason;
    }

    @Override
    protected List<List<Stuff>> uniqueKeys() {
        return Stream.concat(super.uniqueKeys().stream(), CopyRules.uniqueKeys(mapping))
                .toList();
    }

    @Override
    protected List<Stuff> ownedDetails(Row row) {
        return CopyRules.ownedDetails(mapping, row);
    }

    @Override
    public List<DbRow> neighbours(DbRow row) {
        List<DbRow> page = listing().neighbours(row);
        return page.size() > 1 ? page : identities.held();
    }

    @Override
    public @Nullable ChangeLog changeLog() {
        if (changeLog == null && mapping.layout().table() != null) {
            changeLog = new StoredChanges(database, mapping, master() instanceof Row row ? row : null, detailKey());
        }
        return changeLog;
    }
}
