package org.skang.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LuaPatternTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            %d+        | 123       | true
            %d+        | 123a      | false
            %d+        | a123      | false
            ^%d+$      | 123       | true
            %a-        | abc       | true
            a$b        | a$b       | true
            %d+%$      | 5$        | true
            %a+        | José      | true
            %a+        | हिन्दी      | true
            %u%l+      | Émile     | true
            %u%l+      | émile     | false
            %w+        | 東京1      | true
            %A+        | é         | false
            %d         | ٣         | false
            %x         | Ａ        | false
            .          | 😀        | true
            ..         | 😀        | false
            [α-ω😀]+   | λ😀       | true
            é?x        | x         | true
            (%a+)=%1   | ab=ab     | true
            (%a+)=%1   | ab=ac     | false
            %b()       | (a(b))    | true
            %b()       | (a)(b)    | false
            .*%f[%d]1  | a1        | true
            ''         | ''        | true
            """)
    void matchesTheWholeText(String pattern, String text, boolean matches) {
        assertThat(LuaPattern.compile(pattern).matchesWhole(text)).isEqualTo(matches);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x[a   | malformed pattern (missing ']')
            x[]   | malformed pattern (missing ']')
            x%    | malformed pattern (ends with '%')
            x(a   | unfinished capture
            xa)   | invalid pattern capture
            x%1   | invalid capture index %1
            x%b(  | malformed pattern (missing arguments to '%b')
            x%fa  | missing '[' after '%f' in pattern
            """)
    void rejectsAMalformedPatternAtOnce(String pattern, String problem) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LuaPattern.compile(pattern))
                .withMessage("bad pattern '" + pattern + "': " + problem);
    }

    @Test
    void handlesAMegabyteOfTextAndALongPattern() {
        String text = "ab".repeat(500_000);
        assertThat(LuaPattern.compile("(.-)b").matchesWhole(text)).isTrue();
        assertThat(LuaPattern.compile("%a*c").matchesWhole(text)).isFalse();
        assertThat(LuaPattern.compile(".?".repeat(50_000)).matchesWhole("a".repeat(50_000)))
                .isTrue();
    }

    @Test
    void givesUpOnRunawayBacktracking() {
        LuaPattern pattern = LuaPattern.compile("a*".repeat(30) + "b");
        assertThatIllegalStateException()
                .isThrownBy(() -> pattern.matchesWhole("a".repeat(100)))
                .withMessageContaining("too complex");
    }

    @Test
    void agreesWithRegularExpressionsOnTheSyntaxTheyShare() {
        Random random = new Random(1);
        List<String> items = List.of("a", "b", "😀", ".", "[ab]", "[^a]");
        List<String> repeats = List.of("", "", "*", "+", "?", "-");
        for (int round = 0; round < 3000; round++) {
            StringBuilder pattern = new StringBuilder();
            for (int i = random.nextInt(5); i > 0; i--) {
                pattern.append(pick(random, items)).append(pick(random, repeats));
            }
            String text = join(random, List.of("a", "b", "😀"), 5);
            assertThat(LuaPattern.compile(pattern.toString()).matchesWhole(text))
                    .as("%s on %s", pattern, text)
                    .isEqualTo(Pattern.matches(pattern.toString().replace("-", "*?"), text));
        }
    }

    @Test
    void anyPatternGivesAnAnswerOrAClearError() {
        Random random = new Random(2);
        List<String> pieces = List.of("%", "%", "[", "]", "(", ")", "^", "$", "-", "*", "?", "b", "f", "1", "a", "😀");
        for (int round = 0; round < 10_000; round++) {
            LuaPattern pattern;
            try {
                pattern = LuaPattern.compile(join(random, pieces, 8));
            } catch (IllegalArgumentException e) {
                assertThat(e.getMessage()).matches("bad pattern '.*': (malformed|unfinished|invalid|missing) .*");
                continue;
            }
            pattern.matchesWhole(join(random, pieces, 6));
        }
    }

    private static String join(Random random, List<String> pieces, int most) {
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(most + 1); i > 0; i--) {
            text.append(pick(random, pieces));
        }
        return text.toString();
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
