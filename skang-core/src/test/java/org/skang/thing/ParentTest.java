package org.skang.thing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.skang.live.Reaction;
import org.skang.value.Type;

class ParentTest {
    private final Parent parent = new Parent("order");

    static Stream<Arguments> messages() {
        return Stream.of(
                arguments(Map.of("required", true), "", "is required"),
                arguments(Map.of("types", "integer", "min", 1), "0", "must be at least 1"),
                arguments(Map.of("types", "decimal", "max", 2.5), "3", "must be at most 2.5"),
                arguments(Map.of("types", "integer"), "1.5", "must be a whole number"),
                arguments(Map.of("types", "boolean"), "maybe", "must be yes or no"),
                arguments(Map.of("types", "date"), "soon", "must be a date, like 12/31/2024"),
                arguments(Map.of("types", "date", "min", "2030-05-06"), "2030-01-01", "must be 5/6/2030 or later"),
                arguments(Map.of("maxLength", 1), "ab", "can have at most 1 character; this has 2"),
                arguments(Map.of("types", "decimal", "scale", 2), "1.005", "can have at most 2 decimal places"),
                arguments(Map.of("pattern", "%u+"), "abc", "is not in the expected form"),
                arguments(Map.of("choices", "box, bag"), "tin", "must be one of box, bag"));
    }

    @ParameterizedTest
    @MethodSource("messages")
    void typedTextIsKeptAndExplained(Map<String, Object> attributes, String typed, String ending) {
        Stuff field = parent.declare(List.of("pack_size"), attributes);
        List<Object> reported = new ArrayList<>();
        parent.events().on("invalid", reported::addAll);
        parent.set(field, field.parse(typed));
        assertThat(reported).map(Object::toString).containsExactly("order.pack_size: Pack size " + ending);
        assertThat(field.parse(field.edit(parent.get(field)))).isEqualTo(field.parse(typed));
    }

    @Test
    void javaHoldsExactValues() {
        parent.declare("id", Type.INTEGER);
        parent.declare("price", Type.DECIMAL).set("scale", 2);
        parent.declare("due", Type.DATE);
        parent.replace(Map.of("id", "9223372036854775807", "price", 1.005, "due", "2031-03-30"));
        assertThat(Stream.of("id", "price", "due").map(parent::get))
                .containsExactly(Long.MAX_VALUE, new BigDecimal("1.01"), LocalDate.of(2031, 3, 30));
    }

    @Test
    void aReactionGoesStaleWhenAValueOrItsStuffChanges() {
        Stuff size = parent.declare("size", Type.INTEGER);
        AtomicInteger stale = new AtomicInteger();
        Reaction reaction = new Reaction(stale::incrementAndGet);
        reaction.run(parent::isValid);
        parent.set(size, 1);
        parent.set(size, 2);
        assertThat(stale).hasValue(1);
        assertThat(reaction.run(parent::isValid)).isTrue();
        size.set("min", 3);
        assertThat(stale).hasValue(2);
        assertThat(reaction.run(parent::isValid)).isFalse();
    }

    @Test
    void mistypedTextIsReportedAndNotHiddenByAFormulaThatTripsOverIt() {
        Parent line = new Parent();
        line.declare("amount", Type.INTEGER).compute(parent -> 2 * (Long) parent.get("quantity"));
        Stuff quantity = line.declare("quantity", Type.INTEGER);
        line.events().on("invalid", problem -> {});

        line.set(quantity, quantity.parse("many"));

        assertThat(line.problems()).extracting(Problem::field).containsExactly(quantity);
    }

    @Test
    void ownStuffLeadsBackToWhatItDescribes() {
        Parent car = new Parent("car");
        Keyed parts = new Keyed("parts");

        assertThat(car.copy("other").stuff().describes()).isSameAs(car);
        assertThat(parts.stuff().describes()).isSameAs(parts);
        assertThat(car.declare("engine", Type.TABLE).describes()).isNull();
    }
}
