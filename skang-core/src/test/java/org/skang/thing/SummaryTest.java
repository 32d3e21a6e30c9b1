package org.skang.thing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.skang.value.DatePeriod;
import org.skang.value.LocaleText;
import org.skang.value.Type;

/** Summaries and searches of a Keyed table, from Java. */
class SummaryTest {
    private final Keyed stock = new Keyed("stock");
    private final Stuff kind = stock.stuff().declare("kind", Type.STRING);
    private final Stuff units = stock.stuff().declare("units", Type.INTEGER);

    SummaryTest() {
        stock.add(Map.of("kind", "Pen", "units", 1));
        stock.add(Map.of("kind", "Ink", "units", 2));
        stock.add(Map.of("kind", "Pen", "units", 4));
    }

    @Test
    void aPersonsFilterChangesTheSummaryButNoFormula() {
        Parent page = new Parent();
        Stuff total = page.declare("total", Type.STRING).compute(parent -> stock.size() + " " + stock.sum(units));
        Rows kinds = stock.summary(Summary.by("kind").sum("units"));
        assertEquals(5L, kinds.get(1).get("units"));
        stock.browse(stock.view().withFilters(List.of(new View.Filter(kind, View.Test.EQUAL, "Ink"))));
        assertEquals(1, kinds.size());
        assertEquals("3 7", page.get(total));
        stock.remove(1L);
        assertEquals("2 6", page.get(total));
        stock.search("pen");
        assertEquals("1 4", page.get(total));
        stock.setView(new View("", List.of(new View.Filter(units, View.Test.LESS, 3L)), List.of()));
        assertEquals("1 2", page.get(total));
    }

    @Test
    void periodsHaveLabels() {
        LocalDate day = LocalDate.of(2031, 5, 17);
        LocaleText english = LocaleText.of(Locale.US);
        assertEquals("May 2031", DatePeriod.MONTH.label(day, english));
        assertEquals("Q2 2031", DatePeriod.QUARTER.label(day, english));
        assertEquals("2031", DatePeriod.YEAR.label(day, english));
        assertEquals(english.show(LocalDate.of(2031, 5, 12)), DatePeriod.WEEK.label(day, english));
    }
}
