package org.skang.squeal.internal.dialect.catalog;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Codecs;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.value.IsoText;

/** Checks for values that a column would change or cannot hold, for {@link Column#refusal}. */
final class Refusals {
    /** Encodings of one byte that Java knows by another name. */
    private static final Map<String, String> CHARSETS = Map.of(
            "latin7",
            "ISO-8859-13",
            "latin8",
            "ISO-8859-14",
            "latin10",
            "ISO-8859-16",
            "koi8r",
            "KOI8-R",
            "koi8u",
            "KOI8-U",
            "win866",
            "IBM866");

    private Refusals() {}

    /** Adds a check to those that a column has. */
    static void add(Column.Builder column, Function<Object, @Nullable String> check) {
        Function<Object, @Nullable String> earlier = column.refusal;
        column.refusal = value -> {
            String refusal = earlier.apply(value);
            return refusal != null ? refusal : check.apply(value);
        };
    }

    /** Refuses a number that would come back as another. */
    static void ofDoubles(Column.Builder column, DoubleUnaryOperator kept) {
        add(column, value -> {
            if (!(value instanceof Double number) || !Double.isFinite(number)) {
                return null;
            }
            double back = kept.applyAsDouble(number);
            return back == number ? null : Double.isFinite(back) ? rounded(back) : SquealMessages.get("limit.tooLarge");
        });
    }

    /** Refuses what single precision would round. */
    static void ofSingles(Column.Builder column) {
        ofDoubles(column, number -> Codecs.shortest((float) number));
    }

    /** Refuses a decimal that would come back as another. */
    static void ofDecimals(Column.Builder column, UnaryOperator<BigDecimal> kept) {
        add(
                column,
                value -> value instanceof BigDecimal decimal
                                && kept.apply(decimal).compareTo(decimal) != 0
                        ? rounded(kept.apply(decimal))
                        : null);
    }

    /** Refuses the characters that an encoding lacks. One that is not known here is left to the engine. */
    static void ofEncoding(Column.Builder column, String encoding) {
        IntPredicate holds = repertoire(encoding.toLowerCase(Locale.ROOT));
        if (holds != null) {
            add(
                    column,
                    value -> value instanceof String text
                            ? text.codePoints()
                                    .filter(holds.negate())
                                    .mapToObj(
                                            c -> SquealMessages.get("limit.encoding", Character.toString(c), encoding))
                                    .findFirst()
                                    .orElse(null)
                            : null);
        }
    }

    private static @Nullable IntPredicate repertoire(String encoding) {
        if (encoding.matches("utf8mb3|ucs2|euc_(jp|kr|cn)|sjis|ujis|cp932|eucjpms|euckr|gb2312|gbk|big5")) {
            return Character::isBmpCodePoint;
        }
        String name = CHARSETS.getOrDefault(
                encoding, encoding.replaceFirst("^win", "windows-").replace("iso_8859_", "iso-8859-"));
        if (encoding.startsWith("utf") || !Charset.isSupported(name)) {
            return null;
        }
        byte[] all = new byte[256];
        for (int i = 0; i < all.length; i++) {
            all[i] = (byte) i;
        }
        Charset charset = Charset.forName(name);
        BitSet held = new BitSet();
        new String(all, charset).chars().filter(c -> c != 0xFFFD).forEach(held::set);
        // Servers fill the gaps of an encoding with control characters.
        return charset.newEncoder().maxBytesPerChar() > 1 ? null : c -> held.get(c) || Character.isISOControl(c);
    }

    private static String rounded(Number kept) {
        return SquealMessages.get("limit.rounded", IsoText.of(kept));
    }
}
