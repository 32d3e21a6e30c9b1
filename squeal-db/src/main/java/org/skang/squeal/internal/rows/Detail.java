package org.skang.squeal.internal.rows;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.skang.live.Signal;
import org.skang.squeal.internal.rows.criteria.Criteria;
import org.skang.squeal.internal.rows.mapping.DetailKey;
import org.skang.thing.Listeners;
import org.skang.thing.View;

/** What the lists of one detail share across all masters: the foreign key, the listeners and the criteria. */
final class Detail {
    private final DetailKey key;
    private final Listeners listeners;
    private final Set<Member> lists = Collections.newSetFromMap(new WeakHashMap<>());
    private final Signal criteriaChanged = new Signal();
    private Criteria criteria = Criteria.ALL;

    /** One master's list. */
    interface Member {
        void setCriteria(Criteria criteria, boolean isRead);

        void reopen();
    }

    Detail(DetailKey key) {
        this.key = key;
        listeners = new Listeners(key.details().stuff());
    }

    DetailKey key() {
        return key;
    }

    Listeners listeners() {
        return listeners;
    }

    /** Adds a list for as long as anyone holds it, and returns the criteria that it starts with. */
    Criteria join(Member list) {
        lists.add(list);
        return criteria;
    }

    View view() {
        criteriaChanged.track();
        return criteria.view();
    }

    /** Gives one list's criteria to all the others. */
    void share(Member from, Criteria next, boolean isRead) {
        criteria = next;
        List.copyOf(lists).stream().filter(list -> !list.equals(from)).forEach(list -> list.setCriteria(next, isRead));
        criteriaChanged.fire();
    }

    List<Member> lists() {
        return List.copyOf(lists);
    }

    /** For when the columns have changed. Each list sees to its own criteria. */
    void columnsChanged() {
        criteria = criteria.onlyOf(field -> key.details().querySlot(field) != null);
        criteriaChanged.fire();
    }

    /** For when a row has gone from one master to another. */
    void reopenAll() {
        List.copyOf(lists).forEach(Member::reopen);
    }
}
