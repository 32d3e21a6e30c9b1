package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.squeal.internal.convert.ColumnReader;
import org.skang.squeal.internal.convert.ConventionDetector;
import org.skang.squeal.internal.convert.NullTexts;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.rows.BulkAccess;
import org.skang.squeal.internal.schema.Column;
import org.skang.thing.Entries;
import org.skang.thing.Link;
import org.skang.thing.Stuff;
import org.skang.transfer.TransferOptions;
import org.skang.value.Bytes;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** Turns a source's records into batches of pending rows whose values have their fields' types. */
final class RecordConverter {
    private static final int BATCH_ROWS = 1000;
    private static final long BATCH_CHARACTERS = 2_000_000;
    private static final int SAMPLED = 200;
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|summe):?");

    private final RecordSource source;
    private final Executor owner;
    private final Consumer<String> notes;
    private final int width;
    private final List<ColumnRoute> routes = new ArrayList<>();
    private final boolean checksKeys;
    private @Nullable DataRecord last;
    private boolean hasOfferedRounding;

    /** The way from one column to its field. */
    private static final class ColumnRoute {
        final int column;
        final int position;
        final Stuff field;
        final ColumnReader reader;
        final boolean isLink;
        final boolean linksToOwnTable;
        final boolean hasChoices;
        final boolean assumesLocalZone;

        @Nullable
        LinkReader links;

        ColumnRoute(int column, int position, ColumnMapping mapping, ColumnReader reader) {
            this.column = column;
            this.position = position;
            this.reader = reader;
            BulkAccess backing = mapping.destination().backing();
            field = mapping.destination().fields().get(position);
            Link link = mapping.source().origin() == RecordSource.Origin.TABLE || Entries.isComposite(field)
                    ? null
                    : field.link();
            isLink = link != null;
            linksToOwnTable = link != null && !link.isMany() && backing != null && backing.isSameTable(link.target());
            hasChoices = field.choices() != null;
            Column stored = backing == null
                    ? null
                    : backing.shape().slots().get(position).column();
            assumesLocalZone = stored != null && stored.hasOffset && !stored.acceptsLocalTime;
        }
    }

    /** Made on the thread that owns the Things, which {@code owner} reaches from any other. */
    RecordConverter(ColumnMapping mapping, TransferOptions options, Executor owner, boolean checksKeys) {
        this.owner = owner;
        this.checksKeys = checksKeys;
        notes = options.notes();
        source = NullTexts.applied(mapping.source(), options.nulls());
        width = mapping.destination().fields().size();
        ConventionDetector detector = new ConventionDetector(
                NullTexts.applied(mapping.surveyed(), options.nulls()),
                IntStream.range(0, source.headers().size())
                        .mapToObj(column -> surveyedAs(mapping.field(column)))
                        .toList(),
                options.locale());
        for (int position = 0; position < width; position++) {
            int column = mapping.column(position);
            if (column >= 0) {
                Stuff field = mapping.destination().fields().get(position);
                ColumnReader.Wanted wanted = new ColumnReader.Wanted(
                        field.type(),
                        field.get("scale") instanceof Number places ? places.intValue() : -1,
                        field.is("isKey"),
                        field.link() != null);
                routes.add(new ColumnRoute(
                        column, position, mapping, new ColumnReader(source, detector, column, wanted, options)));
            }
        }
    }

    private static Type surveyedAs(@Nullable Stuff field) {
        return field == null ? Type.ANY : field.type() == Type.ANY ? Type.STRING : field.type();
    }

    /** Hands over the records that are wanted, a batch at a time. */
    void run(Predicate<DataRecord> isWanted, BadRecords badRecords, Consumer<List<PendingRow>> batches) {
        prepareLinks();
        List<PendingRow> batch = new ArrayList<>();
        long[] weight = {0};
        Runnable flush = () -> {
            owner.execute(() -> batch.forEach(this::fit));
            try {
                batches.accept(batch);
            } finally {
                offerRounding(batch);
            }
            batch.clear();
            weight[0] = 0;
        };
        source.records().scan(entry -> {
            last = entry;
            if (isWanted.test(entry)) {
                PendingRow incoming = new PendingRow(entry, width);
                if (entry.flaw() == null) {
                    weight[0] += read(incoming);
                } else {
                    badRecords.add(incoming, -1, entry.flaw());
                }
                batch.add(incoming);
            }
            if (batch.size() == BATCH_ROWS || weight[0] > BATCH_CHARACTERS) {
                flush.run();
            }
            return true;
        });
        flush.run();
    }

    /** The line of a last record that looks like a row of totals, or 0. */
    long lineOfTotals() {
        DataRecord entry = last;
        boolean isFile = source.origin().compareTo(RecordSource.Origin.TABLE) < 0;
        return entry != null && isFile && TOTAL.matcher(entry.text(0)).matches() ? entry.line() : 0;
    }

    /** What a pending link stands for, now that all rows are in. The results share their look-ups. */
    BiFunction<Integer, String, Object> lateReader() {
        Map<Integer, LinkReader> readers = new HashMap<>();
        return (position, text) -> {
            ColumnRoute route = routes.stream()
                    .filter(each -> each.position == position)
                    .findFirst()
                    .orElseThrow();
            Object value = requireNonNullElse(route.field.type().fit(text), Unparsed.notA(route.field.type(), text));
            return readers.computeIfAbsent(
                            position, any -> new LinkReader(route.field, !(value instanceof String), true))
                    .read(text, value);
        };
    }

    private void offerRounding(List<PendingRow> batch) {
        if (!hasOfferedRounding
                && routes.stream().anyMatch(route -> route.reader.hasMetTooManyPlaces())
                && batch.stream().anyMatch(incoming -> incoming.isBad)) {
            hasOfferedRounding = true;
            notes.accept(TransferMessages.get("read.mayRound"));
        }
    }

    private void prepareLinks() {
        List<ColumnRoute> links = routes.stream().filter(route -> route.isLink).toList();
        List<DataRecord> head = links.isEmpty() ? List.of() : source.records().head(SAMPLED);
        for (ColumnRoute route : links) {
            List<Object> values = head.stream()
                    .filter(entry -> entry.flaw() == null)
                    .map(entry -> route.reader.read(entry.cell(route.column)))
                    .filter(value -> value != null && !(value instanceof DataRecord.Mark))
                    .toList();
            boolean namesFirst =
                    values.stream().filter(Unparsed.class::isInstance).count() * 2 >= Math.max(1, values.size());
            owner.execute(
                    () -> route.links = new LinkReader(route.field, namesFirst, checksKeys && !route.linksToOwnTable));
        }
    }

    /** Returns roughly how many characters the record has. */
    private long read(PendingRow incoming) {
        long weight = 0;
        for (ColumnRoute route : routes) {
            Object value = route.reader.read(incoming.entry.cell(route.column));
            incoming.values[route.position] = value;
            weight += value instanceof String text
                    ? text.length() + 8
                    : value instanceof Bytes bytes ? 2 * bytes.length() : 16;
        }
        return weight;
    }

    private void fit(PendingRow incoming) {
        for (ColumnRoute route : routes) {
            Object value = incoming.values[route.position];
            if (value != null && !(value instanceof DataRecord.Mark)) {
                incoming.values[route.position] = fit(route, value, incoming.entry);
            }
        }
    }

    private @Nullable Object fit(ColumnRoute route, Object value, DataRecord entry) {
        LinkReader links = route.links;
        if (links != null && !"".equals(value) && (checksKeys || !links.isPlainKey(value))) {
            String text = value instanceof String given ? given : route.reader.unescaped(entry.text(route.column));
            boolean mayBeNull = value instanceof Unparsed && NullTexts.isUsual(text);
            if (route.linksToOwnTable && !links.isPlainKey(value) && !mayBeNull) {
                return new PendingRow.Pending(text);
            }
            // A row may well be called None.
            Object key = links.read(text, value);
            return key instanceof Unparsed && mayBeNull && route.reader.takesForNull(text)
                    ? null
                    : route.field.coerce(key);
        }
        if (route.hasChoices && value instanceof String text && !text.isEmpty()) {
            return route.field.parse(text);
        }
        if (route.assumesLocalZone && value instanceof LocalDateTime local) {
            return local.atZone(ZoneId.systemDefault()).toOffsetDateTime();
        }
        return value instanceof Number ? route.field.coerce(value) : value;
    }
}
