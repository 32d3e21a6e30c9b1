package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Events;
import org.skang.live.Reaction;
import org.skang.live.Signal;
import org.skang.live.Subscription;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.History;
import org.skang.thing.Parent;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.thing.Watcher;

/** The details of whichever master is current. Its events, watchers, view and {@code where} cover every master's. */
final class CurrentDetails implements TableRows {
    private final TableRows masters;
    private final Stuff field;
    private final Relation relation;
    private final DbRows none;
    private final Signal narrowed = new Signal();
    private @Nullable View view;
    private @Nullable Sql where;
    private @Nullable Object peer;

    CurrentDetails(TableRows masters, Stuff field, Relation relation) {
        this.masters = masters;
        this.field = field;
        this.relation = relation;
        none = new DbRows(relation.details, relation, null);
        masters.events().on("current", arguments -> announceCurrent());
    }

    DbRows now() {
        narrowed.track();
        Row master = masters.current();
        DbRows details = master == null ? none : (DbRows) requireNonNull(master.get(field));
        Reaction.untracked(() -> {
            details.narrow(where);
            if (view != null && !view.equals(details.view())) {
                details.setView(view);
            }
        });
        return details;
    }

    /** Details that are visited for the first time announce their own first row. */
    private void announceCurrent() {
        if (events().has("current")) {
            DbRows details = now();
            boolean wasVisited = details.hasCurrent();
            Row row = details.current();
            if (wasVisited || row == null) {
                events().trigger("current", row);
            }
        }
    }

    /** Runs something that may change the view, and gives the result to every master's details. */
    private TableRows narrowing(Consumer<DbRows> change) {
        DbRows details = now();
        change.accept(details);
        view = details.view();
        where = details.narrowing();
        narrowed.fire();
        return this;
    }

    @Override
    public TableRows read() {
        return narrowing(DbRows::read);
    }

    @Override
    public TableRows readKeys(Collection<?> keys) {
        return narrowing(details -> details.readKeys(keys));
    }

    @Override
    public TableRows readMatching(Map<String, ? extends @Nullable Object> values) {
        return narrowing(details -> details.readMatching(values));
    }

    @Override
    public TableRows where(@Nullable String sql, @Nullable Object... values) {
        return narrowing(details -> details.where(sql, values));
    }

    @Override
    public void setView(View changed) {
        narrowing(details -> details.setView(changed));
    }

    @Override
    public Rows sort(String... fields) {
        return narrowing(details -> details.sort(fields));
    }

    @Override
    public Rows search(String text) {
        return narrowing(details -> details.search(text));
    }

    @Override
    public View view() {
        narrowed.track();
        return view != null ? view : View.ALL;
    }

    @Override
    public TableRows detail(String name, String table, List<String> by) {
        return new Relations(relation.details).detail(this, name, table, by);
    }

    @Override
    public Stuff many(String name, String junction, @Nullable String by) {
        return none.many(name, junction, by);
    }

    @Override
    public List<Referrer> referrers() {
        return none.referrers();
    }

    @Override
    public List<Stuff> keyFields() {
        return none.keyFields();
    }

    @Override
    public TableOptions options() {
        return none.options();
    }

    @Override
    public Stuff stuff() {
        return field;
    }

    @Override
    public Stuff declare(List<String> names, Map<String, ? extends @Nullable Object> attributes) {
        return none.declare(names, attributes);
    }

    @Override
    public boolean canQuery(Stuff column) {
        return none.canQuery(column);
    }

    @Override
    public @Nullable String trouble() {
        return none.trouble();
    }

    @Override
    public Events events() {
        return relation.family.events();
    }

    @Override
    public Subscription watch(String name, Watcher watcher) {
        return relation.family.watch(
                name, watcher, () -> Stream.ofNullable(current()).toList());
    }

    @Override
    public History history() {
        return masters.history();
    }

    @Override
    public List<Problem> problemsInDatabase() {
        return now().problemsInDatabase();
    }

    @Override
    public @Nullable Parent master() {
        return masters.current();
    }

    @Override
    public int size() {
        return now().size();
    }

    @Override
    public int sizeSoFar() {
        return now().sizeSoFar();
    }

    @Override
    public @Nullable Row at(int index) {
        return now().at(index);
    }

    @Override
    public Iterator<Row> iterator() {
        return now().iterator();
    }

    @Override
    public int indexOf(Row row) {
        return now().indexOf(row);
    }

    @Override
    public @Nullable Row find(Object key) {
        return now().find(key);
    }

    @Override
    public @Nullable Row findBy(Stuff column, Object value) {
        return now().findBy(column, value);
    }

    @Override
    public List<Row> lookUp(String text, @Nullable Stuff shown, boolean whole, int limit) {
        return now().lookUp(text, shown, whole, limit);
    }

    @Override
    public @Nullable Row current() {
        return now().current();
    }

    @Override
    public void setCurrent(@Nullable Row row) {
        now().setCurrent(row);
    }

    @Override
    public @Nullable String readOnlyReason() {
        return now().readOnlyReason();
    }

    @Override
    public Row add(Map<?, ? extends @Nullable Object> values) {
        return now().add(values);
    }

    @Override
    public Row duplicate(Row row) {
        return holding(row).duplicate(row);
    }

    @Override
    public void delete(Row row) {
        holding(row).delete(row);
    }

    @Override
    public BigDecimal sum(Stuff column) {
        return now().sum(column);
    }

    @Override
    public List<Row> unsaved() {
        return now().unsaved();
    }

    @Override
    public boolean isDirty() {
        return now().isDirty();
    }

    @Override
    public List<Problem> problems() {
        return now().problems();
    }

    @Override
    public int write() {
        return now().write();
    }

    @Override
    public int write(Row row) {
        return holding(row).write(row);
    }

    @Override
    public void revert() {
        now().revert();
    }

    @Override
    public void revert(Row row) {
        holding(row).revert(row);
    }

    @Override
    public void refresh() {
        now().refresh();
    }

    @Override
    public void resolve(Side side, @Nullable Problem problem) {
        now().resolve(side, problem);
    }

    @Override
    public @Nullable Object peer() {
        return peer;
    }

    @Override
    public void setPeer(Object proxy) {
        peer = proxy;
    }

    @Override
    public String toString() {
        return masters + "." + field.name();
    }

    private Rows holding(Row row) {
        return row.stuff().equals(field) ? row.rows() : now();
    }
}
