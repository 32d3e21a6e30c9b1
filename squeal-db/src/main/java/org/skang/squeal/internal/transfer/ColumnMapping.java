package org.skang.squeal.internal.transfer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.squeal.internal.convert.HeaderMatcher;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.thing.StoreStuff;
import org.skang.thing.Stuff;
import org.skang.transfer.TransferOptions;

/**
 * Which column of a source fills each field.
 *
 * @param matched by column: its field, or null if it matches none
 * @param surveyed the records whose values settle the conventions
 */
record ColumnMapping(
        RecordSource source, Destination destination, List<@Nullable Stuff> matched, RecordSource surveyed) {
    ColumnMapping(RecordSource source, Destination destination, List<@Nullable Stuff> matched) {
        this(source, destination, matched, source);
    }

    /** This mapping, for a source that is only the start of another. */
    ColumnMapping surveying(RecordSource whole) {
        return new ColumnMapping(source, destination, matched, whole);
    }

    static ColumnMapping of(RecordSource source, Destination destination, Map<String, String> chosen) {
        return new ColumnMapping(
                source,
                destination,
                HeaderMatcher.match(source.headers(), destination.rows().stuff(), chosen));
    }

    /** The field that a column fills, or null. */
    @Nullable
    Stuff field(int column) {
        Stuff field = matched.get(column);
        return field != null && destination.takes(field) ? field : null;
    }

    /** The column that fills the field at a position, or -1. */
    int column(int position) {
        int column = matched.indexOf(destination.fields().get(position));
        return column >= 0 && field(column) != null ? column : -1;
    }

    /** Names the columns that are left out, and throws where leaving one out looks like a mistake. */
    void check(TransferOptions options) {
        List<String> unknown = new ArrayList<>();
        List<String> derived = new ArrayList<>();
        Set<Integer> chosen = options.columns().keySet().stream()
                .map(header -> HeaderMatcher.column(source.headers(), header))
                .collect(Collectors.toSet());
        for (int column = 0; column < matched.size(); column++) {
            Stuff field = matched.get(column);
            if (field != null && matched.indexOf(field) < column) {
                throw TransferMessages.error("columns.twice", name(matched.indexOf(field)), name(column), field.name());
            }
            if (field == null && !chosen.contains(column) && !isMargin(column)) {
                StoreStuff.checkReadable(
                        destination.rows().stuff(), source.headers().get(column));
                refuseIfMisspelt(source.headers().get(column));
                unknown.add(name(column));
            } else if (field != null && !destination.takes(field)) {
                derived.add(name(column));
            }
        }
        String table = destination.rows().stuff().name();
        if (!matched.isEmpty() && IntStream.range(0, matched.size()).allMatch(column -> field(column) == null)) {
            throw TransferMessages.error(
                    "columns.none",
                    source.name(),
                    table,
                    TransferMessages.abbreviate(String.join(", ", source.headers())),
                    String.join(", ", unfilled()));
        }
        if (!unknown.isEmpty()) {
            options.notes()
                    .accept(TransferMessages.get("note.unknown", table, String.join(", ", unknown), unknown.size()));
        }
        if (!derived.isEmpty() && source.origin() != RecordSource.Origin.TABLE) {
            options.notes()
                    .accept(TransferMessages.get("note.derived", table, String.join(", ", derived), derived.size()));
        }
    }

    /** Whether a column has neither a name nor anything in it. */
    private boolean isMargin(int column) {
        if (!source.headers().get(column).isEmpty()) {
            return false;
        }
        return Background.await(cancellation -> {
            AtomicBoolean isEmpty = new AtomicBoolean(true);
            source.records().scan(entry -> {
                isEmpty.set(entry.text(column).isEmpty());
                return isEmpty.get();
            });
            return isEmpty.get();
        });
    }

    private void refuseIfMisspelt(String header) {
        // Short names are all near one another, and a table's columns are not typed by hand.
        if (header.length() < 4 || source.origin() == RecordSource.Origin.TABLE) {
            return;
        }
        for (String field : unfilled()) {
            if (HeaderMatcher.isNearly(header, field)) {
                throw TransferMessages.error("columns.misspelt", source.name(), header, field);
            }
        }
    }

    private List<String> unfilled() {
        return destination.fields().stream()
                .filter(field -> !matched.contains(field) && destination.takes(field))
                .map(Stuff::name)
                .toList();
    }

    private String name(int column) {
        String header = source.headers().get(column);
        return header.isEmpty() ? "#" + (column + 1) : "'" + TransferMessages.abbreviate(header) + "'";
    }
}
