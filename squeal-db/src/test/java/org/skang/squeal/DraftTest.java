package org.skang.squeal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.internal.persist.Journal;
import org.skang.thing.Draft;
import org.skang.thing.DraftSource;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.StoredRows;
import org.skang.thing.WriteException;

/** Unsaved rows come back from a journal as they were, and still meet the conflict check. */
class DraftTest {
    @TempDir
    Path folder;

    private Sandbox sandbox;
    private Database db;

    @BeforeEach
    void open() {
        sandbox = Engine.H2.open(folder);
        db = sandbox.open("""
                create table person (id {id}, name varchar(20), born date, credit decimal(20,2), password varchar(20));
                create table pet (id {id}, owner_id int not null references person (id), name varchar(9));
                insert into person (name, credit, password) values ('Ann', 1, 'old secret'), ('Bo', 2, null), ('Cy', 3, null);
                insert into pet (owner_id, name) values (1, 'Rex')""");
    }

    @AfterEach
    void close() {
        sandbox.close();
    }

    @Test
    void everyKindOfChangeComesBack() throws IOException {
        try (Journal journal = Journal.start(folder, "people")) {
            journal.write(Draft.of(edited(), Draft::looksSecret));
            assertThat(Journal.orphans(folder, "people"))
                    .as("while its program runs")
                    .isEmpty();
            assertThat(journal.file()).content().doesNotContain("secret");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(journal.file())))
                    .isEqualTo("rw-------");
        }
        assertThat(Journal.orphans(folder, "others")).isEmpty();
        try (Journal orphan = Journal.orphans(folder, "people").get(0)) {
            checkRestored(orphan.read().draft());
            orphan.write(new Draft(List.of()));
        }
        assertThat(folder).isDirectoryNotContaining("glob:**.{journal,lock}");
    }

    @Test
    void format1StillOpens() throws IOException {
        checkRestored(read(fixture()).draft());
    }

    @Test
    void format2IsOfferedUnlessItsCommitHappened() throws IOException {
        Draft draft = read(Files.readAllBytes(Path.of("src/test/resources/format-2.journal")))
                .draft();
        TableRows people = people();
        assertThat(draft.withoutSaved(people).restore(people)).isEmpty();
        assertThat(people).extracting(row -> row.get("name")).containsExactly("Anna\n\"😀\"", "Bo", "Dee");
        assertThat(people.write()).isEqualTo(5);
        assertThat(draft.withoutSaved(people()).records()).isEmpty();
    }

    @Test
    void theJournalIsWrittenOnceBeforeTheCommitAndClearedOnlyAfterIt() {
        TableRows people = edited();
        people.get(0).set("born", null);
        List<Draft> flushed = new ArrayList<>();
        DraftSource source = follow(people, flushed);
        try {
            db.transaction(() -> {
                people.unsaved().forEach(people::write);
                assertThat(source.isClean()).isFalse();
                assertThat(source.draft().records()).hasSize(3);
                return true;
            });
            assertThat(source.isClean()).isTrue();
            assertThat(flushed).hasSize(1);
            assertThat(flushed.get(0).records()).hasSize(3);
            assertThat(flushed.get(0).withoutSaved(people()).records()).isEmpty();
            db.execute("update pet set name = 'Rex' where id = 1");
            assertThat(flushed.get(0).withoutSaved(people()).records())
                    .as("a detail that differs")
                    .hasSize(1);
        } finally {
            source.cancel();
        }
    }

    @Test
    void aCommitThatSeemedToFailIsStillRecognised() {
        try (Sandbox other = Engine.SQLITE.open(folder)) {
            Database late = other.open("""
                    create table shelf (id int primary key);
                    create table book (id {id}, shelf_id int references shelf deferrable initially deferred)""");
            TableRows books = late.table("book").read();
            Row book = books.add(Map.of("shelf_id", 1));
            DraftSource source = follow(books, new ArrayList<>());
            try {
                assertThatThrownBy(books::write).isInstanceOf(WriteException.class);
                assertThat(source.draft().withoutSaved(late.table("book")).records())
                        .hasSize(1);
                late.execute("insert into shelf values (1); insert into book values (1, 1)");
                assertThat(source.draft().withoutSaved(late.table("book")).records())
                        .isEmpty();
                book.set("shelf_id", null);
                assertThat(source.draft().withoutSaved(late.table("book")).records())
                        .as("edited since")
                        .hasSize(1);
            } finally {
                source.cancel();
            }
        }
    }

    @Test
    void aTornEndCostsOnlyTheLastRow() throws IOException {
        byte[] whole = fixture();
        Journal.Contents torn = read(Arrays.copyOf(whole, whole.length - 20));
        assertThat(torn.damaged()).isEqualTo(1);
        assertThat(torn.draft().records()).hasSize(2);
        assertThatThrownBy(() -> read("{\"format\":3}\n".getBytes(UTF_8))).hasMessageContaining("later version");
    }

    @Test
    void aRestoredEditConflictsWithWhatWasSavedMeanwhile() {
        Draft draft = Draft.of(edited(), Draft::looksSecret);
        db.execute("update person set name = 'Annie' where id = 1; update person set name = 'Cyd' where id = 3");
        TableRows people = people();
        assertThat(draft.restore(people))
                .containsExactly("person 3 has been changed since, so it was not deleted again");
        Row ann = people.find(1);
        ann.set("born", null);
        assertThat(catchThrowableOfType(WriteException.class, people::write).problems())
                .singleElement()
                .extracting(Problem::conflict)
                .isEqualTo(new Problem.Conflict("Ann", "Anna\n\"😀\"", "Annie"));
    }

    @Test
    void anyDamageToAJournalGivesRowsOrAClearError() throws IOException {
        Random random = new Random(5);
        byte[] swaps = "{}[]\":,0a\n".getBytes(UTF_8);
        int restored = 0;
        for (int round = 0; round < 400; round++) {
            byte[] damaged = fixture();
            for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
                damaged[random.nextInt(damaged.length)] = swaps[random.nextInt(swaps.length)];
            }
            try (Journal journal = Journal.start(folder, "damaged")) {
                Files.write(journal.file(), damaged);
                TableRows people = people();
                journal.read().draft().restore(people);
                restored += people.isDirty() ? 1 : 0;
            } catch (IOException refused) {
                assertThat(refused).hasMessageFindingMatch("as a journal does|later version");
            }
        }
        assertThat(restored).isGreaterThan(200);
    }

    @Test
    void whatNoLongerFitsIsToldWithItsValues() {
        Draft draft = Draft.of(edited(), Draft::looksSecret);
        db.execute("drop table pet; alter table person drop column born; delete from person where id = 1");
        TableRows people = db.table("person").read();
        assertThat(String.join("\n", draft.restore(people)))
                .contains(
                        "person 1 has been deleted since",
                        "no longer has 'born', which held: 31 Feb",
                        "'pets', which held: {name=Pip}");
        assertThat(people).extracting(row -> row.get("name")).containsExactly("Bo", "Anna\n\"😀\"", "Dee");
    }

    private void checkRestored(Draft draft) {
        TableRows people = people();
        assertThat(draft.restore(people)).isEmpty();
        assertThat(people).extracting(row -> row.get("name")).containsExactly("Anna\n\"😀\"", "Bo", "Dee");
        Row ann = people.get(0);
        assertThat(ann.show(people.stuff().field("born"))).isEqualTo("31 Feb");
        assertThat(ann.get("credit")).isNull();
        ann.set("born", null);
        assertThat(people.write()).isEqualTo(5);
        assertThat(db.value("select listagg(name || owner_id) within group (order by id) from pet"))
                .isEqualTo("Max1,Pip4");
        assertThat(db.value("select credit from person where id = 4"))
                .isEqualTo(new BigDecimal("123456789012345678.90"));
    }

    private static DraftSource follow(TableRows rows, List<Draft> flushed) {
        AtomicReference<DraftSource> source = new AtomicReference<>();
        source.set(DraftSource.open(
                (StoredRows) rows,
                Draft::looksSecret,
                Map::of,
                () -> flushed.add(source.get().draft())));
        return source.get();
    }

    private TableRows people() {
        TableRows people = db.table("person").read();
        people.detail("pets", "pet", List.of());
        people.events().on("invalid", problem -> {});
        return people;
    }

    private TableRows edited() {
        TableRows people = people();
        Row ann = people.get(0);
        ann.set("name", "Anna\n\"😀\"");
        ann.set("born", people.stuff().field("born").parse("31 Feb"));
        ann.set("credit", null);
        ann.set("password", "new secret");
        ((Rows) ann.get("pets")).get(0).set("name", "Max");
        people.delete(people.get(2));
        ((Rows) people.add(Map.of("name", "Dee", "credit", "123456789012345678.90"))
                        .get("pets"))
                .add(Map.of("name", "Pip"));
        return people;
    }

    private static byte[] fixture() throws IOException {
        return Files.readAllBytes(Path.of("src/test/resources/format-1.journal"));
    }

    private Journal.Contents read(byte[] content) throws IOException {
        try (Journal journal = Journal.start(folder, "fixture")) {
            Files.write(journal.file(), content);
            return journal.read();
        }
    }
}
