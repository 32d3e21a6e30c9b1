package org.skang.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocaleTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            de-DE | decimal  | 2,5                  | 2.5
            de-DE | decimal  | 2.5                  | 2.5
            de-DE | decimal  | 0.125                | 0.125
            de-DE | decimal  | 1.234,5              | 1234.5
            de-AT | decimal  | 1.234,5              | 1234.5
            de-CH | decimal  | 1’234.5              | 1234.5
            fr-FR | decimal  | −1 234,50            | -1234.50
            en-US | decimal  | 1,234.5              | 1234.5
            en-IN | integer  | 12,34,567            | 1234567
            ar-EG | integer  | ٤٢                   | 42
            en-US | integer  | 98765432109876543210 | 98765432109876543210
            en-US | boolean  | YES                  | true
            de-DE | boolean  | nein                 | false
            en-US | date     | 3/4/2031             | 2031-03-04
            en-GB | date     | 3/4/2031             | 2031-04-03
            en-GB | date     | 3.4.2031             | 2031-04-03
            de-DE | date     | 23/4/2031            | 2031-04-23
            de-DE | date     | 3. März 2031         | 2031-03-03
            ja-JP | date     | 2031/4/3             | 2031-04-03
            en-US | time     | 12:30 am             | 00:30:00
            en-US | datetime | Oct 5, 2031 1:05 PM  | 2031-10-05 13:05:00
            fr-FR | datetime | 2031-10-05T13:05Z    | 2031-10-05 13:05:00+00:00
            """)
    void reads(String locale, String type, String text, String iso) {
        Object value = in(locale).parse(Type.named(type), text);
        assertThat(value).isNotInstanceOf(Unparsed.class);
        assertThat(IsoText.of(value)).isEqualTo(iso);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            de-DE | decimal | 1.250     | could mean 1250 or 1,250
            de-AT | decimal | 1.250     | could mean 1250 or 1,250
            fr-FR | number  | 1.250     | could mean 1250 or 1,250
            und   | decimal | 1,250     | could mean 1250 or 1.250
            en-US | decimal | 2,5       | must be a number
            de-DE | decimal | 1,234.5   | must be a number
            en-US | number  | 1e999     | must be a number
            en-US | number  | NaN       | must be a number
            en-US | integer | 12 apples | must be a whole number
            en-US | boolean | nope      | must be yes or no
            en-US | date    | 3.4.2031  | must be a date
            de-DE | date    | 3/4/2031  | must be a date
            ja-JP | date    | 3/4/2031  | must be a date
            en-GB | date    | 3/4/31    | must be a date
            en-GB | date    | 29/2/2031 | must be a date
            en-US | time    | 13:00 pm  | must be a time
            """)
    void neverGuesses(String locale, String type, String text, String reason) {
        assertThat(in(locale).parse(Type.named(type), text)).isInstanceOfSatisfying(Unparsed.class, kept -> {
            assertThat(kept.text()).isEqualTo(text);
            assertThat(kept.reason()).startsWith(reason);
        });
    }

    @Test
    void everyLocaleReadsBackWhatItShows() {
        Random random = new Random(1);
        for (Locale locale : Locale.getAvailableLocales()) {
            LocaleText text = LocaleText.of(locale);
            LocalDate day = LocalDate.of(1900 + random.nextInt(200), 1 + random.nextInt(6), 7 + random.nextInt(6));
            LocalTime time = LocalTime.ofNanoOfDay(random.nextLong(86_400_000) * 1_000_000);
            for (Object value : List.of(
                    BigDecimal.valueOf(random.nextInt(2_000_000) - 1_000_000, 3),
                    random.nextLong(),
                    Math.scalb(random.nextGaussian(), random.nextInt(400) - 200),
                    random.nextBoolean(),
                    day,
                    time,
                    day.atTime(time).atOffset(ZoneOffset.ofHours(-3)))) {
                assertThat(text.parse(Type.of(value), text.show(value)))
                        .as("%s", locale)
                        .isEqualTo(value);
            }
        }
    }

    @Test
    void formatsForDisplay() {
        assertThat(in("de-DE").show(new BigDecimal("1234.565"), "#,##0.00")).isEqualTo("1.234,57");
        assertThat(in("en-US").show(2.5, "%.2f kg")).isEqualTo("2.50 kg");
        assertThat(in("fr-FR").show(LocalDate.of(2031, 8, 1), "d MMMM yyyy")).isEqualTo("1 août 2031");
    }

    private static LocaleText in(String tag) {
        return LocaleText.of(Locale.forLanguageTag(tag));
    }
}
