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
        LocaleText text = LocaleText.of(locale);
        return text.parse(Type.DATE, "31/12/2024") instanceof LocalDate
                ? DAY_FIRST
                : text.parse(Type.DATE, "12/31/2024") instanceof LocalDate ? MONTH_FIRST : null;
    }
}
