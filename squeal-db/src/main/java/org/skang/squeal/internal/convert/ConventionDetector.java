package org.skang.squeal.internal.convert;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.skang.format.DataRecord;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.value.Type;

/**
 * Which conventions the values of each column prove. It reads the whole file, but only once some value needs it, so a
 * file in ISO form is read only once.
 */
public final class ConventionDetector {
    private final RecordSource source;
    private final List<Type> types;
    private final List<Map<Convention, Evidence>> proved = new ArrayList<>();

    /** The first value that proves a convention. */
    record Evidence(long line, String text) {}

    /** For a source whose columns are to have these types. */
    public ConventionDetector(RecordSource source, List<Type> types) {
        this.source = source;
        this.types = types;
    }

    Map<Convention, Evidence> of(int column) {
        if (proved.isEmpty()) {
            types.forEach(type -> proved.add(new EnumMap<>(Convention.class)));
            source.records().scan(this::look);
        }
        return proved.get(column);
    }

    boolean anyProves(Convention convention) {
        return IntStream.range(0, types.size()).anyMatch(column -> of(column).containsKey(convention));
    }

    private boolean look(DataRecord entry) {
        for (int column = 0; column < types.size() && entry.flaw() == null; column++) {
            Type type = types.get(column);
            if ((type.isNumeric() || type.isTemporal())
                    && entry.cell(column) instanceof String text
                    && !isSettled(column, text)) {
                Interpretations readings = Interpretations.of(type, text);
                Convention proof = readings == null ? null : readings.proof();
                if (proof != null) {
                    proved.get(column).putIfAbsent(proof, new Evidence(entry.line(), text));
                }
            }
        }
        return true;
    }

    /** A fast check that a number cannot prove a convention that is not yet known. */
    private boolean isSettled(int column, String text) {
        return types.get(column).isNumeric()
                && text.indexOf(',') < 0
                && (text.indexOf('.') < 0
                        || (text.indexOf('.') == text.lastIndexOf('.')
                                && proved.get(column).containsKey(Convention.DECIMAL_POINT)));
    }
}
