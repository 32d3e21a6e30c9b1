package org.skang.report.internal.barcode;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.zxing.EncodeHintType;
import com.google.zxing.WriterException;
import com.google.zxing.oned.Code128Writer;
import com.google.zxing.oned.EAN13Writer;
import com.google.zxing.oned.EAN8Writer;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import org.skang.internal.Messages;
import org.skang.report.internal.barcode.Symbol.Bar;
import org.skang.report.internal.barcode.Symbol.Caption;

/** The encoders. Each throws {@link IllegalArgumentException} with the cause if it cannot hold a value. */
public final class Symbols {
    private static final Messages MESSAGES = new Messages("org.skang.report.messages");
    private static final int EAN_DIGIT = 7;
    private static final int EAN_END_GUARD = 3;
    private static final int EAN_MIDDLE_GUARD = 5;
    private static final int QR_QUIET = 4;

    private Symbols() {}

    /** Code 128, of ASCII text. */
    public static Symbol code128(String value) {
        // ZXing would take the letters from ñ to ô for function codes.
        refuse(value, letter -> letter > 127, "barcode.notAscii");
        int quiet = 10;
        boolean[] modules = new Code128Writer().encode(value);
        List<Bar> bars = new ArrayList<>();
        addBars(bars, modules.length, x -> modules[x], quiet, 0, x -> false);
        int width = modules.length + 2 * quiet;
        return new Symbol(width, bars, List.of(new Caption(value.replaceAll("\\p{Cntrl}", " "), 0, width)));
    }

    /**
     * EAN, of digits that spaces and hyphens may part. A check digit is checked, or added if the value is one short.
     *
     * @param lengths 8, 13 or both
     */
    public static Symbol ean(String value, int... lengths) {
        String given = value.replaceAll("[\\h-]", "");
        refuse(given, letter -> letter < '0' || letter > '9', "barcode.notDigit");
        for (int length : lengths) {
            if (given.length() == length || given.length() == length - 1) {
                String digits = given.substring(0, length - 1);
                int check = checkDigit(digits);
                if (!(digits + check).startsWith(given)) {
                    throw new IllegalArgumentException(
                            MESSAGES.get("barcode.checkDigit", given.substring(length - 1), check));
                }
                return layOutEan(digits + check);
            }
        }
        throw new IllegalArgumentException(
                lengths.length == 1
                        ? MESSAGES.get("barcode.length", given.length(), lengths[0], lengths[0] - 1)
                        : MESSAGES.get("barcode.eitherLength", given.length()));
    }

    /** QR, of any text. */
    public static Symbol qr(String value) {
        refuse(value, letter -> Character.getType(letter) == Character.SURROGATE, "barcode.notText");
        ByteMatrix modules = qrModules(value);
        List<Bar> bars = new ArrayList<>();
        for (int y = 0; y < modules.getHeight(); y++) {
            byte[] line = modules.getArray()[y];
            addBars(bars, line.length, x -> line[x] == 1, QR_QUIET, QR_QUIET + y, x -> false);
        }
        return new Symbol(modules.getWidth() + 2 * QR_QUIET, bars, List.of());
    }

    private static ByteMatrix qrModules(String value) {
        // Old scanners stumble over the mark that names UTF-8, so ASCII goes without.
        Map<EncodeHintType, String> hints = value.chars().allMatch(letter -> letter < 128)
                ? Map.of()
                : Map.of(EncodeHintType.CHARACTER_SET, UTF_8.name());
        try {
            return Encoder.encode(value, ErrorCorrectionLevel.M, hints).getMatrix();
        } catch (WriterException tooLongForMedium) {
            try {
                return Encoder.encode(value, ErrorCorrectionLevel.L, hints).getMatrix();
            } catch (WriterException tooLong) {
                throw new IllegalArgumentException(
                        MESSAGES.get("barcode.tooLong", value.getBytes(UTF_8).length), tooLong);
            }
        }
    }

    private static Symbol layOutEan(String digits) {
        // EAN-13's first digit has no bars of its own, and is printed in the left quiet zone.
        int outside = digits.length() % 2;
        boolean[] modules = (outside == 1 ? new EAN13Writer() : new EAN8Writer()).encode(digits);
        int left = outside == 1 ? 11 : 7;
        int half = digits.length() / 2;
        int middle = EAN_END_GUARD + half * EAN_DIGIT;
        List<Bar> bars = new ArrayList<>();
        IntPredicate isGuard = x -> x < EAN_END_GUARD
                || x >= modules.length - EAN_END_GUARD
                || (x >= middle && x < middle + EAN_MIDDLE_GUARD);
        addBars(bars, modules.length, x -> modules[x], left, 0, isGuard);
        List<Caption> captions = new ArrayList<>();
        for (int i = 0; i < digits.length(); i++) {
            int place = i - outside;
            int x = place < 0 ? 2 : left + EAN_END_GUARD + place * EAN_DIGIT + (place < half ? 0 : EAN_MIDDLE_GUARD);
            captions.add(new Caption(digits.substring(i, i + 1), x, EAN_DIGIT));
        }
        return new Symbol(left + modules.length + 7, bars, captions);
    }

    private static int checkDigit(String digits) {
        int sum = 0;
        for (int i = 0; i < digits.length(); i++) {
            sum += (digits.charAt(digits.length() - 1 - i) - '0') * (i % 2 == 0 ? 3 : 1);
        }
        return (10 - sum % 10) % 10;
    }

    private static void addBars(
            List<Bar> bars, int length, IntPredicate isDark, int left, int line, IntPredicate isGuard) {
        int start = 0;
        for (int x = 0; x <= length; x++) {
            if (x == length || !isDark.test(x)) {
                if (x > start) {
                    bars.add(new Bar(left + start, line, x - start, isGuard.test(start)));
                }
                start = x + 1;
            }
        }
    }

    private static void refuse(String value, IntPredicate isWrong, String message) {
        value.codePoints().filter(isWrong).findFirst().ifPresent(letter -> {
            throw new IllegalArgumentException(
                    MESSAGES.get(message, Character.toString(letter), String.format(Locale.ROOT, "U+%04X", letter)));
        });
    }
}
