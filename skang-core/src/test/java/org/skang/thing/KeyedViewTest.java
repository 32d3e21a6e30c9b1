package org.skang.thing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** Filters, names and links over rows in memory. */
class KeyedViewTest {
    private final Keyed parts = new Keyed("parts");
    private final Stuff name = parts.stuff().declare("name", Type.STRING);
    private final Stuff size = parts.stuff().declare("size", Type.INTEGER);

    @BeforeEach
    void fill() {
        parts.put(1L, Map.of("name", "Nut", "size", 4L));
        parts.put(2L, Map.of("name", "Bolt", "size", 6L));
        parts.put(3L, Map.of("name", "Wing nut", "size", 8L));
        parts.put(4L, Map.of("name", "Pin"));
    }

    @ParameterizedTest
    @CsvSource({
        "EQUAL,2",
        "NOT_EQUAL,1 3 4",
        "LESS,1",
        "AT_MOST,1 2",
        "GREATER,3",
        "AT_LEAST,2 3",
        "CONTAINS,2",
        "EMPTY,4",
        "NOT_EMPTY,1 2 3"
    })
    void aFilterTreatsNoValueAsSqlDoesExceptForNotEqual(View.Test test, String keys) {
        parts.setView(View.ALL.withFilters(List.of(new View.Filter(size, test, 6L))));
        assertThat(parts).map(row -> IsoText.of(row.key())).containsExactly(keys.split(" "));
        assertThat(parts.count()).isEqualTo(4);
    }

    @Test
    void lookUpsIgnoreTheView() {
        parts.search("bolt");
        assertThat(parts.findBy(size, "8").key()).isEqualTo(3L);
        assertThat(parts.findBy(size, 5L)).isNull();
        assertThat(parts.lookUp("NUT", null, false, 5)).map(Row::key).containsExactly(1L, 3L);
        assertThat(parts.lookUp("NUT", name, true, 5)).map(Row::key).containsExactly(1L);
    }

    @Test
    void writingOnlyValidates() {
        size.set("max", 6);
        assertThat(parts.write(parts.find(1L))).isZero();
        assertThatThrownBy(parts::write).isInstanceOf(WriteException.class).hasMessageContaining("at most 6 (parts 3)");
        assertThat(parts.isDirty()).isFalse();
        assertThat(parts.unsaved()).isEmpty();
    }

    @Test
    void aRowIsNamedByItsListName() {
        Row nut = parts.find(1L);
        assertThat(nut.name(null)).isEqualTo("Nut");
        parts.stuff().set("listName", "size");
        assertThat(nut.name(null)).isEqualTo("4");
        parts.stuff().set("listName", "size, name");
        assertThat(nut.name(null)).isEqualTo("4 Nut");
        parts.stuff().set("listName", (Computation) row -> "M" + row.get(size));
        assertThat(nut.name(null)).isEqualTo("M4");
    }

    @ParameterizedTest
    @CsvSource({"title first_name LastName,first_name LastName", "note title,title", "note pet_name,pet_name", "note,1"
    })
    void withNoListNameTheFieldsSuggestOne(String fields, String shown) {
        Keyed people = new Keyed("people");
        Row row = people.add(Map.of());
        for (String field : fields.split(" ", -1)) {
            row.set(people.stuff().declare(field, Type.STRING), field);
        }
        assertThat(row.name(null)).isEqualTo(shown);
    }

    @Test
    void aLinkToManyReadsNamesAndKeys() {
        Link link = new Link(() -> parts, null, null, true);
        Stuff kit = new Parent().declare("kit", Type.STRING).set("link", link);
        assertThat(kit.parse("bolt, Nut")).isEqualTo("2,1");
        assertThat(kit.show("2,1,9")).isEqualTo("Bolt, Nut, 9");
        assertThat(kit.parse("Nut, Washer")).asString().contains("Washer");
        assertThat(kit.parse("Nut, Washer")).isInstanceOf(Unparsed.class);
        assertThat(new Parent().declare("kit", Type.LIST).set("link", link).parse("Pin, 3"))
                .isEqualTo(List.of(4L, 3L));
    }

    @Test
    void aPathMayGoThroughARowsKey() {
        assertThat(Place.of(parts, "2.size").get()).isEqualTo(6L);
        assertThatThrownBy(() -> Place.of(parts, "9.size")).hasMessage("no row for the path '9.size' in 'parts'");
        assertThatThrownBy(() -> parts.find(1L).get("name.first")).hasMessageContaining("'name' is not a table");
    }
}
