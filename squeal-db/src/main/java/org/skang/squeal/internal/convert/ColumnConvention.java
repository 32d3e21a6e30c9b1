package org.skang.squeal.internal.convert;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.value.Unparsed;

/** Picks the reading of a number or date that its column's convention gives. */
final class ColumnConvention {
    private final RecordSource source;
    private final ConventionDetector detector;
    private final int column;
    private final boolean hasLocale;
    private final ColumnNotes notes;
    private ConventionDetector.@Nullable Decision decision;
    private boolean takesIso;

    ColumnConvention(
            RecordSource source, ConventionDetector detector, int column, boolean hasLocale, ColumnNotes notes) {
        this.source = source;
        this.detector = detector;
        this.column = column;
        this.hasLocale = hasLocale;
        this.notes = notes;
    }

    /** Whether it is already known that 1.234 is a fraction. */
    boolean takesIso() {
        return takesIso;
    }

    /** What all of the column's values show. The first call reads the file. */
    ColumnEvidence evidence() {
        return detector.of(column);
    }

    /** ISO text, or {@link Unparsed}. */
    Object choose(Interpretations readings, String text) {
        if (!readings.isAmbiguous() && readings.proof() == null) {
            return readings.either();
        }
        if (decision == null) {
            decision = detector.decide(column);
            takesIso = decision.convention() == null
                    ? detector.trustsLonePoint(column)
                    : decision.convention() == Convention.DECIMAL_POINT;
        }
        Convention convention = decision.convention();
        String reading = convention == null ? null : readings.under(convention);
        if (takesIso && readings.first() != null && text.indexOf(',') < 0) {
            return readings.first();
        }
        if (reading != null) {
            if (decision.assumption() != null) {
                notes.add(decision.assumption(), text, reading);
            }
            return reading;
        }
        if (evidence().proved.size() > 1) {
            return conflict(
                    text,
                    hasLocale ? "cell.againstLocale" : "cell.mixed",
                    evidence().proved.values());
        }
        return new Unparsed(
                text,
                TransferMessages.get(
                        "cell.which",
                        String.valueOf(readings.first()),
                        String.valueOf(readings.second()),
                        detector.hint(evidence().type.isNumeric())));
    }

    /** A refusal that shows two values of the column which do not go together. */
    Unparsed conflict(String text, String message, Collection<ColumnEvidence.Example> both) {
        return new Unparsed(
                text,
                TransferMessages.get(
                        message, both.stream().map(each -> each.in(source)).toArray()));
    }
}
