package org.skang.report;

import java.util.Locale;
import java.util.stream.Stream;
import org.skang.report.internal.barcode.Symbol;
import org.skang.report.internal.barcode.Symbols;

/** The kinds of barcode. */
public enum BarcodeType {
    /** ASCII text. */
    CODE128("Code 128", 0.19f),
    /** EAN-13 or EAN-8, whichever has as many digits as the value. */
    EAN("EAN", 0.264f),
    /** 13 digits, or 12 to which the check digit is added. */
    EAN13("EAN-13", 0.264f),
    /** 8 digits, or 7 to which the check digit is added. */
    EAN8("EAN-8", 0.264f),
    /** Any text of up to about 2,900 bytes. */
    QR("QR", 0.25f);

    final String title;

    /** The finest bar or dot that an office printer and a hand scanner manage, in millimetres. */
    final float finest;

    BarcodeType(String title, float finest) {
        this.title = title;
        this.finest = finest;
    }

    /** The one that scripts call by this name. Letter case, spaces and hyphens do not count. */
    public static BarcodeType named(String name) {
        String bare = name.replaceAll("[ _-]", "").toUpperCase(Locale.ROOT);
        return Stream.of(values())
                .filter(type -> type.name().equals(bare))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "a barcode's type is code128, ean, ean13, ean8 or qr, not '" + name + "'"));
    }

    Symbol encode(String value) {
        return switch (this) {
            case CODE128 -> Symbols.code128(value);
            case EAN -> Symbols.ean(value, 8, 13);
            case EAN13 -> Symbols.ean(value, 13);
            case EAN8 -> Symbols.ean(value, 8);
            case QR -> Symbols.qr(value);
        };
    }
}
