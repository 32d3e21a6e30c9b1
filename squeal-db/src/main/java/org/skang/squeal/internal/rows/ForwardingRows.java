package org.skang.squeal.internal.rows;

import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.thing.ChangeLog;
import org.skang.thing.ChangeRows;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;

/** Rows that pass calls on to one of several lists with the same Stuff. A test checks that it leaves no method out. */
abstract class ForwardingRows implements TableRows {
    /** The list to pass calls to. */
    abstract TableRows delegate();

    /** Any of the lists, for the calls that all of them answer alike. */
    abstract TableRows anyDelegate();

    @Override
    public Stuff stuff() {
        return anyDelegate().stuff();
    }

    @Override
    public Stuff declare(List<String> names, Map<String, ? extends @Nullable Object> attributes) {
        return anyDelegate().declare(names, attributes);
    }

    @Override
    public Stuff many(String name, String junction, @Nullable String by) {
        return anyDelegate().many(name, junction, by);
    }

    @Override
    public void declareOwnedDetails() {
        anyDelegate().declareOwnedDetails();
    }

    @Override
    public List<Referrer> referrers() {
        return anyDelegate().referrers();
    }

    @Override
    public List<Stuff> keyFields() {
        return anyDelegate().keyFields();
    }

    @Override
    public TableOptions options() {
        return anyDelegate().options();
    }

    @Override
    public boolean canQuery(Stuff field) {
        return anyDelegate().canQuery(field);
    }

    @Override
    public boolean isRead() {
        return anyDelegate().isRead();
    }

    @Override
    public @Nullable String trouble() {
        return anyDelegate().trouble();
    }

    @Override
    public int size() {
        return delegate().size();
    }

    @Override
    public int sizeSoFar() {
        return delegate().sizeSoFar();
    }

    @Override
    public @Nullable Row at(int index) {
        return delegate().at(index);
    }

    @Override
    public Iterator<Row> iterator() {
        return delegate().iterator();
    }

    @Override
    public int indexOf(Row row) {
        return delegate().indexOf(row);
    }

    @Override
    public @Nullable Row find(Object key) {
        return delegate().find(key);
    }

    @Override
    public @Nullable Row findBy(Stuff field, Object value) {
        return delegate().findBy(field, value);
    }

    @Override
    public List<Row> lookUp(String text, @Nullable Stuff shown, boolean whole, int limit) {
        return delegate().lookUp(text, shown, whole, limit);
    }

    @Override
    public void setCurrent(@Nullable Row row) {
        delegate().setCurrent(row);
    }

    @Override
    public @Nullable String readOnlyReason() {
        return delegate().readOnlyReason();
    }

    @Override
    public Row add(Map<?, ? extends @Nullable Object> values) {
        return delegate().add(values);
    }

    @Override
    public BigDecimal sum(Stuff field) {
        return delegate().sum(field);
    }

    @Override
    public List<Row> unsaved() {
        return delegate().unsaved();
    }

    @Override
    public boolean isDirty() {
        return delegate().isDirty();
    }

    @Override
    public List<Problem> problems() {
        return delegate().problems();
    }

    @Override
    public List<Problem> problemsInDatabase() {
        return delegate().problemsInDatabase();
    }

    @Override
    public int write() {
        return delegate().write();
    }

    @Override
    public void revert() {
        delegate().revert();
    }

    @Override
    public void refresh() {
        delegate().refresh();
    }

    @Override
    public void resolve(Side side, @Nullable Problem problem) {
        delegate().resolve(side, problem);
    }

    @Override
    public Row duplicate(Row row) {
        return listOf(row).duplicate(row);
    }

    @Override
    public Row duplicateWithDetails(Row row) {
        return listOf(row).duplicateWithDetails(row);
    }

    @Override
    public @Nullable String readOnlyNotice() {
        return delegate().readOnlyNotice();
    }

    @Override
    public void delete(Row row) {
        listOf(row).delete(row);
    }

    @Override
    public int write(Row row) {
        return listOf(row).write(row);
    }

    @Override
    public void revert(Row row) {
        listOf(row).revert(row);
    }

    @Override
    public @Nullable ChangeLog changeLog() {
        return delegate().changeLog();
    }

    @Override
    public ChangeRows changes(@Nullable Row row) {
        return (row != null && listOf(row) instanceof TableRows list ? list : delegate()).changes(row);
    }

    private Rows listOf(Row row) {
        return row.stuff().equals(stuff()) ? row.rows() : delegate();
    }
}
