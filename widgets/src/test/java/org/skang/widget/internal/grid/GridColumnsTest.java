package org.skang.widget.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.skang.thing.Keyed;
import org.skang.thing.Stuff;
import org.skang.value.Type;

class GridColumnsTest {
    private final Stuff pets = new Keyed("pets").stuff();
    private final Stuff id = pets.declare("id", Type.INTEGER);
    private final Stuff name = pets.declare("name", Type.STRING);
    private final Stuff born = pets.declare("born", Type.DATE);
    private final Stuff weight = pets.declare("weight", Type.DECIMAL);

    @Test
    void frozenColumnsComeFirstAndHiddenOnesAreLeftOut() {
        GridColumns columns = columns(
                "id",
                Map.of("field", "born", "hidden", true, "frozen", true),
                Map.of("field", "name", "frozen", true),
                "id");

        assertThat(columns.visibleFields()).containsExactly(name, id);
        assertThat(columns.frozenCount()).isEqualTo(1);
    }

    @Test
    void theUsersOrderAndWidthsWinAndNewColumnsGoLast() {
        Map<String, Integer> saved = new LinkedHashMap<>();
        saved.put("born", 0);
        saved.put("gone", 70);
        saved.put("name", 140);
        GridColumns columns = columns("id", Map.of("field", "name", "width", 90), Map.of("field", "born", "width", 80))
                .withSettings(saved);

        assertThat(columns.visibleFields()).containsExactly(born, name, id);
        assertThat(columns.all()).extracting(GridColumn::width).containsExactly(80, 140, 0);
    }

    @Test
    void aHiddenColumnKeepsItsPlaceWhenOthersMove() {
        GridColumns columns = columns("id", Map.of("field", "name", "hidden", true), "born", "weight");

        assertThat(columns.reordered(List.of(weight, id, born))).containsExactly(weight, name, id, born);
    }

    private GridColumns columns(Object... items) {
        return new GridColumns(Arrays.stream(items)
                .map(item -> ColumnSpec.parse(item).resolve(pets))
                .toList());
    }
}
