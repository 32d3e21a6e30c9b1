package org.skang.squeal.internal.convert;

import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.skang.value.LocaleText;
import org.skang.value.Type;

/** One of the ways that a column can spell numbers or dates. */
enum Convention {
    DECIMAL_POINT,
    DECIMAL_COMMA,
    DAY_FIRST,
    MONTH_FIRST;

    /** What a locale says about numbers or about dates; null if it says nothing. */
    static @Nullable Convention of(Locale locale, Type type) {
        if (type.isNumeric()) {
            return DecimalFormatSymbols.getInstance(locale).getDecimalSeparator() == ','
                    ? DECIMAL_COMMA
                    : DECIMAL_POINT;
        }
        return LocaleText.of(locale).parse(Type.DATE, "01/02/2024") instanceof LocalDate date
                ? date.getDayOfMonth() == 1 ? DAY_FIRST : MONTH_FIRST
                : null;
    }
}
