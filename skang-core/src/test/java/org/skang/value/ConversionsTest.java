package org.skang.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionsTest {
    @Test
    void aDoubleBecomesItsFifteenDigits() {
        Random random = new Random(1);
        for (int i = 0; i < 50_000; i++) {
            double amount = (random.nextLong() >> (11 + random.nextInt(52))) / Math.pow(10, random.nextInt(7));
            for (double binary : new double[] {amount, Math.nextUp(amount), amount * 1.1}) {
                if (binary != Math.rint(binary)) {
                    BigDecimal cut = BigDecimal.valueOf(binary)
                            .round(new MathContext(15, RoundingMode.HALF_EVEN))
                            .stripTrailingZeros();
                    assertThat(Numbers.decimal(binary))
                            .isEqualTo(cut.scale() < 0 ? cut.setScale(0, RoundingMode.UNNECESSARY) : cut);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", "1..", "1.2.3", "1 ", "-", "١", "1,5", "1e"})
    void textThatIsNotDigitsIsNoDecimal(String text) {
        assertThat(Numbers.decimal(text)).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", ".5", "5.", "007.50", "-1", "1e3", "12345678901234567890.5"})
    void digitsAreKeptAsWritten(String text) {
        assertThat(Numbers.decimal(text)).isEqualTo(new BigDecimal(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "2023-02-29",
                "2024-2-029",
                "-024-01-01",
                "2024-+1-01",
                "2024-01-0x",
                "2024/01/01",
                "٢٠٢٤-01-01"
            })
    void textThatIsNotADayIsNoDate(String text) {
        assertThat(IsoText.date(text)).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0000-01-01", "2024-02-29", "9999-12-31"})
    void isoDaysAreRead(String text) {
        assertThat(IsoText.date(text)).isEqualTo(LocalDate.parse(text));
    }
}
