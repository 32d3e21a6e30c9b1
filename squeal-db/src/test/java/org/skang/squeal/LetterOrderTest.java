package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.thing.Choice;
import org.skang.thing.Keyed;
import org.skang.thing.Link;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.View;

/** The order that a header or a list of choices gives to text. */
class LetterOrderTest {
    private static final Map<String, String> ALPHABETS = Map.of(
            "en",
            "Äpfel,Azur,bo,de Wit,Dean,Émile,Łódź,Lyon,Øre,Ost,Straße,Strasser,zed,Άλφα,βήτα",
            "sv",
            "Anna,bo,Émile,Zed,Åke,älg,Örjan",
            "da",
            "Ib,Zed,Ærø,Øre,Åse",
            "uk",
            "гора,Єва,жук,Іван,їжак,кіт",
            "es",
            "Ávila,nube,Ñandú,oso",
            "cs",
            "cukr,Čech,hora,Chata,ideál",
            "pl",
            "lody,luty,Łoś,mak,zupa,źle,Żuk",
            "tr",
            "can,Çam,Irmak,ışık,İlk,iz",
            "ru",
            "арка,Ёж,жук,Иск,йод,Яма");

    private final Locale before = Locale.getDefault(Locale.Category.FORMAT);

    @AfterEach
    void restoreLocale() {
        Locale.setDefault(Locale.Category.FORMAT, before);
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void tablesAndLinksFollowTheLanguage(Engine engine, @TempDir Path folder) {
        try (Sandbox sandbox = engine.open(folder);
                Database db = Database.open(sandbox.url())) {
            db.execute("create table person (id int primary key, name varchar(20))");
            db.execute(
                    "create table pet (id int primary key, person_id int, foreign key (person_id) references person (id))");
            ALPHABETS.forEach((language, text) -> {
                Locale.setDefault(Locale.Category.FORMAT, Locale.forLanguageTag(language));
                List<String> names = List.of(text.split(","));
                db.execute("delete from pet");
                db.execute("delete from person");
                TableRows people = db.table("person").read();
                fill(people, names);
                db.execute("insert into pet select id, id from person");
                assertThat(sorted(people, "name", false)).isEqualTo(names);
                assertThat(sorted(db.table("pet").read(), "person_id", false)).isEqualTo(names);
                assertThat(Link.to(people).search("", 99)).map(Choice::name).isEqualTo(names);
            });
        }
    }

    @Test
    void keyedRowsFollowTheLanguage() {
        ALPHABETS.forEach((language, text) -> {
            Locale.setDefault(Locale.Category.FORMAT, Locale.forLanguageTag(language));
            List<String> names = List.of(text.split(","));
            Keyed people = keyed(names);
            assertThat(sorted(people, "name", false)).isEqualTo(names);
            assertThat(Link.to(people).search("", 99)).map(Choice::name).isEqualTo(names);
        });
    }

    @Test
    void keyedRowsAreSearchedByWords() {
        Keyed people = keyed(List.of("Ann Müller"));
        assertThat(people.searchLoosely("MULLER 1 ann").size()).isOne();
        assertThat(people.searchLoosely("muller 2").size()).isZero();
        assertThat(people.search("muller").size()).isZero();
        assertThat(Link.to(people).search("muller ann", 9)).hasSize(1);
        assertThat(Link.to(people).choices("muller", 9)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void pagesJumpsAndEditsKeepTheOrder(Engine engine, @TempDir Path folder) {
        Locale.setDefault(Locale.Category.FORMAT, Locale.ENGLISH);
        List<String> names = new ArrayList<>(IntStream.range(0, 900)
                .mapToObj(i -> "aÁbcÇDéE".charAt(i / 113) + "eÉ".substring(i % 2, i % 2 + 1) + (1000 + i))
                .toList());
        try (Sandbox sandbox = engine.open(folder);
                Database db = Database.open(sandbox.url())) {
            db.execute("create table person (id int primary key, name varchar(20))");
            TableRows people = db.table("person").read();
            fill(people, names);
            people.read();
            assertThat(sorted(people, "name", false)).isEqualTo(names);
            Collections.reverse(names);
            people.browse(
                    View.ALL.withOrder(List.of(new View.Order(people.stuff().field("name"), true, true))));
            Row far = people.get(850);
            assertThat(far.get("name")).isEqualTo(names.get(850));
            far.set("name", "Ös");
            people.write();
            assertThat(people.indexOf(far)).isZero();
            names.remove(850);
            names.add(0, "Ös");
            assertThat(sorted(people, "name", true)).isEqualTo(names);
        }
    }

    @Test
    void aLongListWithNoKeyIsLeftToTheEngineUntilItIsNarrowed(@TempDir Path folder) {
        Locale.setDefault(Locale.Category.FORMAT, Locale.ENGLISH);
        try (Sandbox sandbox = Engine.SQLITE.open(folder);
                Database db = Database.open(sandbox.url())) {
            db.execute("create table person (id integer, name text)");
            db.execute("create view everyone as select * from person");
            db.execute("with recursive n(i) as (select 1 union all select i + 1 from n where i < 49999)"
                    + " insert into person select i, 'Bo' from n");
            db.execute("insert into person values (0, 'Äpfel')");
            TableRows people = db.table("everyone").read();
            View byName =
                    View.ALL.withOrder(List.of(new View.Order(people.stuff().field("name"), false, true)));
            people.browse(byName);
            assertThat(people.get(0).get("name")).isEqualTo("Äpfel");
            assertThat(people.sort("name").get(0).get("name")).isEqualTo("Bo");
            db.execute("insert into person values (-1, 'Cape')");
            people.browse(byName);
            assertThat(people.get(0).get("name")).isEqualTo("Bo");
            people.browse(byName.withLooseSearch("p"));
            assertThat(people.get(0).get("name")).isEqualTo("Äpfel");
        }
    }

    private static Keyed keyed(List<String> names) {
        Keyed people = new Keyed("people");
        people.declare(List.of("id"), Map.of("types", "integer"));
        people.declare(List.of("name"), Map.of("types", "string"));
        fill(people, names);
        return people;
    }

    private static void fill(Rows people, List<String> names) {
        List<String> shuffled = new ArrayList<>(names);
        Collections.shuffle(shuffled, new Random(1));
        IntStream.range(0, names.size()).forEach(i -> people.add(Map.of("id", i + 1L, "name", shuffled.get(i))));
        people.write();
    }

    private static List<String> sorted(Rows rows, String field, boolean descending) {
        View.Order by = new View.Order(rows.stuff().field(field), descending, true);
        rows.browse(View.ALL.withOrder(List.of(by)));
        return IntStream.range(0, rows.size())
                .mapToObj(i -> rows.get(i).show(by.field()))
                .toList();
    }
}
