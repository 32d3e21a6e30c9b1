package org.skang.squeal.internal.transfer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.live.Background;
import org.skang.squeal.internal.convert.HeaderMatcher;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.thing.Link;
import org.skang.thing.LinkPath;
import org.skang.thing.Rows;
import org.skang.thing.Secrets;
import org.skang.thing.Stuff;
import org.skang.transfer.TransferOptions;
import org.skang.value.Numbers;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** Which fields an export writes, and under which headers. Made on the thread that owns the Things. */
final class ExportedColumns {
    private final Rows rows;
    private final List<Stuff> fields;
    private final List<String> headers;
    private final Map<Integer, LinkNames> links = new HashMap<>();

    ExportedColumns(Rows rows, TransferOptions options) {
        this.rows = rows;
        boolean isAsShown = options.has(TransferOptions.Flag.AS_SHOWN);
        fields = (options.fields().isEmpty() ? LinkPath.searched(rows.stuff()) : options.fields())
                .stream()
                        .filter(field -> isAsShown ? isShown(field) : Destination.isPlain(field))
                        .distinct()
                        .toList();
        headers = isAsShown ? captions() : fields.stream().map(Stuff::name).toList();
        for (int column = 0; isAsShown && column < fields.size(); column++) {
            Stuff field = fields.get(column);
            Link link = field.link();
            // One part of a key of several fields names no row, and import could not take a name for it.
            if (link != null && !link.isComposite()) {
                links.put(column, new LinkNames(field, link, Background.ownerExecutor()));
            }
        }
    }

    /** Hands over the records in the background, and returns what the reader makes of them. */
    <T> T read(Function<RecordSource, T> reader) {
        return RecordSources.listing(
                rows,
                fields,
                source -> reader.apply(new RecordSource(
                        source.name(),
                        headers,
                        links.isEmpty()
                                ? source.records()
                                : visitor -> source.records().scan(entry -> visitor.test(named(entry))),
                        source.unit(),
                        source.origin())));
    }

    /** Each column's display format, or ''. */
    List<String> formats() {
        return fields.stream().map(ExportedColumns::format).toList();
    }

    private static String format(Stuff field) {
        if (field.link() == null && field.get("format") instanceof String format) {
            return format;
        }
        return field.get("scale") instanceof Long places && places > 0 && places <= Numbers.DOUBLE_DIGITS
                ? "0." + "0".repeat(places.intValue())
                : "";
    }

    private boolean isShown(Stuff field) {
        return (Destination.isPlain(field) || field.type() == Type.LIST)
                && field.type() != Type.BYTES
                && !Secrets.isField(field)
                && rows.deniedReason(Rows.Action.READ, field) == null;
    }

    /** A caption that import would give to another field, or to none, gives way to the field's name. */
    private List<String> captions() {
        List<String> labels = fields.stream().map(Stuff::label).toList();
        List<@Nullable Stuff> matched = HeaderMatcher.match(labels, rows.stuff(), Map.of());
        List<String> captions = new ArrayList<>();
        for (Stuff field : fields) {
            Stuff taker = matched.get(captions.size());
            boolean isClear = taker == null ? !rows.stuff().fields().contains(field) : taker.equals(field);
            captions.add(isClear && Collections.frequency(labels, field.label()) == 1 ? field.label() : field.name());
        }
        return captions;
    }

    private DataRecord named(DataRecord entry) {
        List<@Nullable Object> cells = new ArrayList<>(entry.cells());
        links.forEach((column, names) -> {
            Object key = cells.get(column);
            cells.set(column, key == null || key instanceof Unparsed ? key : names.of(key));
        });
        return new DataRecord(entry.line(), cells, null);
    }
}
