package org.skang.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            de-DE | date     |            | 5.1.27       | 2027-01-05
            de-DE | datetime |            | 5.1.27 9:30  | 2027-01-05 09:30:00
            en-GB | date     |            | 5.1.27       | 2027-01-05
            en-US | date     |            | 5/1/27       | 2027-05-01
            en-US | date     |            | 5/1/99       | 1999-05-01
            ja-JP | date     |            | 27/1/5       | 2027-01-05
            en    | date     |            | 5 Jan 27     | 2027-01-05
            en-US | date     | dd/MM/yyyy | 03/04/2031   | 2031-04-03
            en-US | date     | dd.MM.yyyy | 5.1.27       | 2027-01-05
            de-DE | date     | d.M.y      | 5.1.27       | 2027-01-05
            en-US | decimal  | 0%         | 10%          | 0.1
            en-US | decimal  | 0.0%       | 0.25         | 0.25
            en-US | decimal  | 0.0%       | 0.5          | 0.5
            en-US | decimal  | 0%         | 1            | 1
            de-DE | number   | 0.0%       | -12,5 %      | -0.125
            en-US | decimal  | %.1f%%     | 10%          | 10
            en-US | decimal  | 0'%'       | 10           | 10
            en-US | decimal  |            | -$1,234.50   | -1234.50
            de-DE | decimal  |            | 12,50€       | 12.50
            de-DE | decimal  |            | eur 3        | 3
            ja-JP | integer  |            | ¥500         | 500
            de-DE | integer  | #,##0      | 1.250        | 1250
            en-US | decimal  | %.2f kg    | 2.5kg        | 2.5
            """)
    void reads(String locale, String type, @Nullable String format, String text, String iso) {
        Object value = LocaleText.of(Locale.forLanguageTag(locale)).parseTyped(Type.named(type), text, format);
        assertThat(value).isNotInstanceOf(Unparsed.class);
        assertThat(IsoText.of(value)).isEqualTo(iso);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            en-US | date    |            | 5.1.27     | must be a date
            en    | date    |            | 10.11.27   | must be a date
            sv-SE | date    |            | 15/1/27    | must be a date
            de-DE | date    |            | 27-01-05   | must be a date
            de-DE | date    |            | 5.1.7      | must be a date
            de-DE | date    | dd.MM.yyyy | 31.02.2031 | must be a date
            en-US | date    | dd/MM/yyyy | 3/4/2031   | could mean 2031-04-03 or 2031-03-04
            en-US | decimal | 0%         | 10         | could mean 10% or 1000%
            en-US | decimal | 0%         | $10        | must be a number
            en-US | decimal |            | 10%        | must be a number
            en-US | decimal |            | €10        | must be a number
            en-US | decimal |            | -$-10      | must be a number
            en-US | decimal |            | $10²       | must be a number
            de-DE | decimal |            | 1.250 €    | could mean 1250 or 1,250
            """)
    void neverGuesses(String locale, String type, @Nullable String format, String text, String reason) {
        assertThat(LocaleText.of(Locale.forLanguageTag(locale)).parseTyped(Type.named(type), text, format))
                .isInstanceOfSatisfying(Unparsed.class, kept -> {
                    assertThat(kept.text()).isEqualTo(text);
                    assertThat(kept.reason()).startsWith(reason);
                });
    }

    @Test
    void whatIsShownOrEditedCanBeTypedBack() {
        for (String tag : "und en en-US en-IN de-DE de-AT de-CH fr-FR fr-CH sv-SE da-DK hu-HU tr-TR ar-EG he-IL ja-JP"
                .split(" ", -1)) {
            for (String format : List.of(
                    "#,##0",
                    "¤#,##0.00",
                    "#,##0.00 ¤;(#,##0.00 ¤)",
                    "#,##0.0%",
                    "0‰",
                    "%,d kg",
                    "$%(,.2f",
                    "0.000E0")) {
                readsBack(tag, new BigDecimal(1250), format);
                readsBack(tag, new BigDecimal(-1250), format);
            }
            for (String format :
                    List.of("dd/MM/yy", "MM/dd/yyyy", "EEE, d MMM yy", "EEEE d MMMM yyyy", "yyyyMMdd", "d.M.y")) {
                readsBack(tag, LocalDate.of(1999, 4, 3), format);
                readsBack(tag, LocalDate.of(2031, 11, 12).atTime(13, 5), format + " h:mm a");
            }
        }
    }

    private static void readsBack(String tag, Object value, String format) {
        LocaleText locale = LocaleText.of(Locale.forLanguageTag(tag));
        for (String text : List.of(locale.show(value, format), locale.edit(value, format))) {
            Object read = locale.parseTyped(Type.of(value), text, format);
            assertThat(Values.same(read, value))
                    .as("%s in %s as %s gave %s", text, tag, format, read)
                    .isTrue();
        }
    }
}
