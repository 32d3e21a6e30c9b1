package org.skang.squeal.internal.dialect.catalog;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Codecs;

/**
 * A FLOAT or DOUBLE column of MariaDB's. The server compares what it stored, which is not quite what it was given, so
 * values are bound as it would store them.
 *
 * @param places the d of {@code DOUBLE(m,d)}, or -1
 */
record MariaDbFloats(boolean isSingle, int places) {
    private static final Pattern PLACES = Pattern.compile(",(\\d+)\\)");

    static void describe(Column.Builder column, boolean isSingle, DatabaseEngine engine) {
        Matcher declared = PLACES.matcher(column.typeName);
        MariaDbFloats kind = new MariaDbFloats(isSingle, declared.find() ? Integer.parseInt(declared.group(1)) : -1);
        Codec codec = new Codec(
                isSingle ? Codecs::readFloat : column.codec.reader(),
                Codecs.binder(
                        engine,
                        value -> value instanceof Number number && kind.keeps(number.doubleValue())
                                ? (Object) kind.stored(number.doubleValue())
                                : value));
        // The server sends only six digits of a FLOAT.
        column.use(isSingle ? codec.selecting("CAST(%s AS DOUBLE)") : codec);
        column.order = List.of(column.codec);
        Refusals.ofDoubles(column, kind::readBack);
    }

    private boolean keeps(double number) {
        return Double.isFinite(number) && readBack(number) == number;
    }

    /** The server rounds the fraction apart from the whole part, so 1.14 becomes 1.1400000000000001. */
    private double stored(double number) {
        double whole = Math.floor(number);
        double unit = Math.pow(10, places);
        double rounded = places < 0 ? number : whole + Math.rint((number - whole) * unit) / unit;
        return isSingle ? (float) rounded : rounded;
    }

    private double readBack(double number) {
        double stored = stored(number);
        if (isSingle) {
            return Codecs.shortest((float) stored);
        }
        return places < 0
                ? stored
                : BigDecimal.valueOf(stored)
                        .setScale(places, RoundingMode.HALF_EVEN)
                        .doubleValue();
    }
}
