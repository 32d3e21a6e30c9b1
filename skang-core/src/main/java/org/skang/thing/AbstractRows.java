package org.skang.thing;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Computing;
import org.skang.live.Events;
import org.skang.live.Signal;
import org.skang.live.Subscription;
import org.skang.value.Numbers;
import org.skang.value.Unparsed;

/** What all rows share, wherever they are kept: the current row, the view, undo and watchers. */
abstract class AbstractRows extends ThingNode implements Rows {
    static final Comparator<Row> BY_SEQUENCE = Comparator.comparingInt(row -> row.sequence);

    final Signal listing = new Signal();
    private final Signal currentChanged = new Signal();
    private final Stuff stuff;
    private final @Nullable Listeners detailListeners;
    private View view = View.ALL;
    private View programView = View.ALL;
    private @Nullable Row current;
    private @Nullable Row forgotten;
    private boolean currentIsSettled;
    private int currentFallback;
    int sequence;

    AbstractRows(Stuff stuff, @Nullable Parent master, @Nullable Listeners detailListeners) {
        super(master);
        this.stuff = stuff;
        this.detailListeners = detailListeners;
        if (master == null && stuff.owner == null && stuff.described == null) {
            stuff.described = this;
        }
    }

    @Override
    public final Stuff stuff() {
        return stuff;
    }

    @Override
    public Stuff declare(List<String> names, Map<String, ? extends @Nullable Object> attributes) {
        return TableContents.declare(stuff, inMemory(), names, attributes);
    }

    @Override
    public final @Nullable Parent master() {
        return (Parent) owner;
    }

    @Override
    public @Nullable Row current() {
        currentChanged.track();
        if (!currentIsSettled || current == null) {
            Row listed = Computing.outside(
                    () -> current != null && indexOf(current) >= 0 ? current : nearest(currentFallback));
            // Settling in the middle of painting must not run a script there.
            moveTo(listed, Signal.isTracking() ? Background::later : Runnable::run);
            currentChanged.track();
        }
        return current;
    }

    @Override
    public void setCurrent(@Nullable Row row) {
        if (row == null) {
            forgetCurrent();
            settle();
        } else if (own(row).removed) {
            throw new IllegalArgumentException("a deleted row cannot be the current one");
        } else {
            moveTo(row, Runnable::run);
        }
    }

    @Override
    public View view() {
        listing.track();
        return view;
    }

    @Override
    public void setView(View changed) {
        checkView(changed);
        programView = programView.following(view, changed);
        browse(changed);
    }

    @Override
    public void browse(View changed) {
        checkView(changed);
        view = changed;
        relist();
    }

    /** Notes that a search is the program's own, which formulas follow too. */
    protected void setProgramSearch(View searched) {
        programView = programView.withSearchOf(searched);
    }

    /** Whether the caller is a formula, rule or handler from which a person's search must be kept. */
    final boolean ignoresSearch() {
        return !view.narrowsLike(programView) && Computing.isActive();
    }

    @Override
    public boolean isSearched() {
        return !view().narrowsLike(programView);
    }

    @Override
    public List<View.Order> programOrder() {
        return programView.order();
    }

    /** The view without what a person has searched for or filtered. */
    final View unsearchedView() {
        return programView.withOrder(view.order());
    }

    /** Throws if the view uses a field that these rows cannot sort or filter by. */
    protected final void checkView(View changed) {
        Stream.concat(
                        changed.order().stream().map(View.Order::field),
                        changed.filters().stream().map(View.Filter::field))
                .filter(field -> !canQuery(field))
                .forEach(field -> {
                    throw new IllegalArgumentException("cannot sort or filter '" + stuff.name() + "' by '"
                            + field.name() + "': it is not a column");
                });
    }

    @Override
    public Rows sort(String... fields) {
        setView(view().sortedBy(stuff, fields));
        settle();
        return this;
    }

    @Override
    public Rows search(String text) {
        return search(view().withSearch(text));
    }

    @Override
    public Rows searchLoosely(String text) {
        return search(view().withLooseSearch(text));
    }

    private Rows search(View searched) {
        setProgramSearch(searched);
        setView(searched);
        settle();
        return this;
    }

    @Override
    public Row duplicate(Row row) {
        return add(RowCopy.values(
                own(row), field -> field.is("isKey") && (field.link() == null || Entries.isComposite(field))));
    }

    /** The sets of fields in which no two rows may be alike. */
    protected List<List<Stuff>> uniqueKeys() {
        return Stream.concat(
                        Stream.of(stuff.fields().stream()
                                .filter(field -> field.is("isKey"))
                                .toList()),
                        stuff.fields().stream()
                                .filter(field -> field.is("isUnique"))
                                .map(List::of))
                .toList();
    }

    /** The fields whose details are a part of a row, and are deleted with it. */
    protected List<Stuff> ownedDetails(Row row) {
        return List.of();
    }

    @Override
    public BigDecimal sum(Stuff field) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Row row : this) {
            sum = sum.add(amount(row.get(field)));
        }
        return sum;
    }

    @Override
    public Subscription watch(String field, Watcher watcher) {
        return listeners().watch(field, watcher, this::inMemory);
    }

    /** A value's part in a sum. */
    protected static BigDecimal amount(@Nullable Object value) {
        return value instanceof Number ? requireNonNullElse(Numbers.decimal(value), BigDecimal.ZERO) : BigDecimal.ZERO;
    }

    /** Starts the list again, for a new view or new data. Overriders drop what they hold and then call this. */
    protected void relist() {
        currentIsSettled = false;
        currentFallback = 0;
        listing.fire();
        currentChanged.fire();
    }

    /** Makes the first row current, once someone asks. */
    protected final void forgetCurrent() {
        forgotten = current;
        current = null;
        currentIsSettled = false;
        currentFallback = 0;
        currentChanged.fire();
    }

    /** Undoes {@link #forgetCurrent}, with no event. */
    protected final void restoreCurrent() {
        current = current != null ? current : forgotten;
        currentChanged.fire();
    }

    /** Ends a script's call that changed the list: the {@code current} event should not wait for someone to look. */
    protected void settle() {
        if (hasHandlers("current")) {
            current();
        }
    }

    /** The row that a link refers to. A store may fetch those of the rows around it at the same time. */
    protected @Nullable Row follow(Row row, Stuff field, Link link) {
        Object key = Entries.get(row, field);
        return key == null || key instanceof Unparsed ? null : link.follow(key);
    }

    /** What these details will take from their master for a field when they are written, or null. */
    protected @Nullable Object valueFromMaster(Stuff field) {
        return null;
    }

    /** The rows that can be visited without loading anything. */
    abstract Collection<? extends Row> inMemory();

    /** Puts a row on the list or takes it off, without recording that for undo. */
    abstract void setPresent(Row row, boolean present);

    /** Ends {@link #setPresent}. The row was at {@code index}, if it was current and has gone. */
    final void presenceChanged(Row row, int index) {
        if (row.removed && row.equals(current)) {
            currentIsSettled = false;
            currentFallback = Math.max(0, index);
        }
        listing.fire();
        row.fire();
        if (!currentIsSettled) {
            currentChanged.fire();
        }
        childChanged(row);
    }

    final boolean isCurrent(Row row) {
        return row.equals(current);
    }

    /** The current row, without settling which that is. */
    protected final @Nullable Row currentIfKnown() {
        return current;
    }

    final Row own(Row row) {
        if (!equals(row.rows)) {
            throw new IllegalArgumentException("that row is not one of '" + path() + "'");
        }
        return row;
    }

    final void trigger(String event, @Nullable Row row) {
        Computing.run(
                () -> allListeners().forEach(listeners -> listeners.events().trigger(event, row)));
    }

    final boolean hasHandlers(String event) {
        return !handlersOf(event).isEmpty();
    }

    /** A program that triggers {@code write} itself had that name first, so writes leave its handlers alone. */
    final List<Events> handlersOf(String event) {
        return allListeners().stream()
                .map(Listeners::events)
                .filter(events -> events.has(event) && !(event.equals("write") && events.wasTriggered(event)))
                .toList();
    }

    @Override
    final List<Listeners> allListeners() {
        List<Listeners> own = super.allListeners();
        return detailListeners == null
                ? own
                : own.isEmpty() ? List.of(detailListeners) : List.of(own.get(0), detailListeners);
    }

    @Override
    void childChanged(ThingNode child) {
        fire();
        notifyOwner();
    }

    @Override
    public String toString() {
        return path().isEmpty() ? "rows" : path();
    }

    private @Nullable Row nearest(int index) {
        Row row = at(index);
        return row != null || index == 0 ? row : at(Math.max(0, size() - 1));
    }

    private void moveTo(@Nullable Row row, Consumer<Runnable> when) {
        currentIsSettled = true;
        currentFallback = 0;
        if (!Objects.equals(row, current)) {
            current = row;
            currentChanged.fire();
            when.accept(() -> trigger("current", row));
        }
    }
}
