package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Events;
import org.skang.live.Subscription;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.rows.refresh.RefreshTimer;
import org.skang.thing.ChoiceSource;
import org.skang.thing.History;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.Summary;
import org.skang.thing.View;
import org.skang.thing.Watcher;

/**
 * The details of whichever master is current. Calls go to that master's list, but events, watchers and criteria cover
 * the lists of all masters.
 */
final class CurrentDetails extends ForwardingRows implements ChoiceSource {
    private final DatabaseContext database;
    private final TableRows masters;
    private final Stuff field;
    private final Detail detail;

    /** Stands in when no master is current, and answers what is the same for all masters without loading one. */
    private final DbRows empty;

    private final RefreshTimer timer = new RefreshTimer(this::autoRefreshNow);

    /** The list that was last used, which the timer can refresh without waiting for a master. */
    private DbRows latest;

    private @Nullable Object peer;

    CurrentDetails(DatabaseContext database, TableRows masters, Detail detail) {
        this.database = database;
        this.masters = masters;
        this.detail = detail;
        field = detail.key().details().stuff();
        empty = new DbRows(database, detail.key().details(), detail, null);
        latest = empty;
        masters.events().on("current", arguments -> announceCurrent());
    }

    @Override
    DbRows delegate() {
        Row master = masters.current();
        latest = master == null ? empty : (DbRows) requireNonNull(master.get(field));
        return latest;
    }

    @Override
    TableRows anyDelegate() {
        return empty;
    }

    @Override
    public TableRows read() {
        return share(DbRows::read, true);
    }

    @Override
    public TableRows readKeys(Collection<?> keys) {
        return share(list -> list.readKeys(keys), true);
    }

    @Override
    public TableRows readMatching(Map<String, ? extends @Nullable Object> values) {
        return share(list -> list.readMatching(values), true);
    }

    @Override
    public TableRows where(@Nullable String sql, @Nullable Object... values) {
        return share(list -> list.where(sql, values), false);
    }

    @Override
    public void setView(View view) {
        share(list -> list.setView(view), false);
    }

    @Override
    public void browse(View view) {
        share(list -> list.browse(view), false);
    }

    @Override
    public Rows sort(String... fields) {
        return share(list -> list.sort(fields), false);
    }

    @Override
    public Rows search(String text) {
        return share(list -> list.search(text), false);
    }

    @Override
    public Rows searchLoosely(String text) {
        return share(list -> list.searchLoosely(text), false);
    }

    @Override
    public List<Row> lookUp(Scope scope, String text, @Nullable Stuff shown, boolean whole, int limit) {
        return delegate().lookUp(scope, text, shown, whole, limit);
    }

    @Override
    public boolean offers(Scope scope, Row row) {
        return delegate().offers(scope, row);
    }

    @Override
    public Rows summary(Summary summary) {
        return StoredGroups.summarise(this, this::delegate, summary);
    }

    @Override
    public boolean isSearched() {
        return delegate().isSearched();
    }

    @Override
    public List<View.Order> programOrder() {
        return delegate().programOrder();
    }

    @Override
    public View view() {
        return detail.view();
    }

    @Override
    public TableRows detail(String name, String table, List<String> by) {
        return new Relations(database, detail.key().details()).detail(this, name, table, by);
    }

    @Override
    public Events events() {
        return detail.listeners().events();
    }

    @Override
    public Subscription watch(String name, Watcher watcher) {
        return detail.listeners()
                .watch(name, watcher, () -> Stream.ofNullable(current()).toList());
    }

    @Override
    public History history() {
        return masters.history();
    }

    @Override
    public @Nullable Parent master() {
        return masters.current();
    }

    /** Drafts of details are kept with their masters. */
    @Override
    public @Nullable String origin() {
        return null;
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
        return delegate().current();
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

    private TableRows share(Consumer<DbRows> change, boolean isRead) {
        DbRows list = delegate();
        change.accept(list);
        detail.share(list, list.criteria(), isRead);
        return this;
    }

    private void autoRefreshNow() {
        latest.autoRefreshNow();
    }

    private void announceCurrent() {
        if (events().has("current")) {
            DbRows list = delegate();
            // A list that has no current row yet announces its first one itself.
            boolean hadCurrent = list.hasCurrent();
            Row row = list.current();
            if (hadCurrent || row == null) {
                events().trigger("current", row);
            }
        }
    }
}
