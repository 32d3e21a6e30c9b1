package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.thing.Keyed;
import org.skang.thing.Rows;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferOptions;
import org.skang.value.Bytes;
import org.skang.value.Type;
import org.skang.value.Values;

/** What is exported comes back the same, in every format and on every engine. */
class RoundTripTest {
    private static final String COLUMNS =
            " (id bigint primary key, words varchar(200), amount decimal(15,3), ratio double precision,"
                    + " flag boolean, born date, seen {datetime}, wakes time, data {blob})";
    private static final List<String> PIECES = List.of(
            "", " ", ",", ";", "\t", "\"", "'", "\n", "\r", "\r\n", "=", "+", "-", "@", "00123", "1,234", "é", "😀",
            "\u0001", "_x0041_", "<a>&", "#", "\\", "sep=");

    @TempDir
    Path folder;

    private final Transfer transfer = new Transfer();
    private final Random random = new Random(7);

    @ParameterizedTest
    @EnumSource
    void everyValueComesBack(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open("create table a" + COLUMNS, "create table b" + COLUMNS);
            TableRows original = db.table("a").read();
            IntStream.range(0, 300).forEach(i -> original.add(row(i)));
            original.write();
            for (String format : List.of("csv", "tsv", "xlsx", "json", "jsonl")) {
                Path file = folder.resolve("out." + format);
                db.execute("delete from b");
                transfer.export(original, file, quiet());
                assertThat(transfer.importFile(db.table("b"), file, quiet())).isEqualTo(new Outcome(300, 0, 0, 0));
                assertThat(values(db.table("b").read())).as(format).isEqualTo(values(original));
                assertThat(transfer.importFile(original, file, quiet())).isEqualTo(new Outcome(0, 0, 0, 300));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "xlsx", "json"})
    void longNumbersKeepTheirDigits(String format) {
        try (Database db = Database.open("jdbc:h2:mem:")) {
            db.execute(
                    "create table a (n decimal(30,10)); insert into a values (2147483647.2147483647), (12345678901234567890)");
            Path file = folder.resolve("out." + format);
            transfer.export(db.table("a"), file, quiet());
            transfer.importFile(db, "b", file, quiet().set(TransferOptions.Flag.CREATE, true));
            assertThat(values(db.table("b").read()))
                    .isEqualTo(values(db.table("a").read()));
        }
    }

    @Test
    void aKeyedTableTakesAndGivesFiles() throws IOException {
        Keyed parts = new Keyed("parts");
        parts.stuff().declare("code", Type.STRING).set("isKey", true);
        parts.stuff().declare("count", Type.INTEGER).set("min", 0);
        parts.add(Map.of("code", "007", "count", 1));
        Path file = Files.writeString(folder.resolve("in.csv"), "code,count\n007,2\n008,-1\n");
        assertThatThrownBy(() -> transfer.importFile(parts, file, quiet()))
                .hasMessageContaining("line 3, column count");
        assertThat(transfer.importFile(parts, Files.writeString(file, "code,count\n007,2\n008,3\n"), quiet()))
                .isEqualTo(new Outcome(1, 1, 0, 0));
        transfer.export(parts.sort("-count"), file, quiet());
        assertThat(file).hasContent("code,count\n008,3\n007,2\n");
    }

    @Test
    void cancellingChangesNothing() throws IOException {
        try (Database db = Database.open("jdbc:h2:mem:")) {
            db.execute("create table a (id int primary key)");
            Path file = Files.write(
                    folder.resolve("in.csv"),
                    IntStream.range(0, 3000)
                            .mapToObj(i -> i == 0 ? "id" : "" + i)
                            .toList());
            TransferOptions cancelling = quiet().progress((table, rows) -> {
                throw new CancellationException();
            });
            assertThatThrownBy(() -> transfer.importFile(db.table("a"), file, cancelling))
                    .isInstanceOf(CancellationException.class);
            assertThat(db.value("select count(*) from a")).isEqualTo(0L);
            transfer.importFile(db.table("a"), file, quiet());
            assertThatThrownBy(() -> transfer.export(db.table("a"), folder.resolve("out.csv"), cancelling))
                    .isInstanceOf(CancellationException.class);
            assertThat(folder.toFile().list()).containsExactly("in.csv");
        }
    }

    static TransferOptions quiet() {
        return new TransferOptions().notes(note -> {});
    }

    /** Each row's values in a form that is equal across engines. */
    static List<Object> values(Rows rows) {
        List<Object> all = new ArrayList<>();
        rows.forEach(row -> all.add(
                Values.hashKey(rows.stuff().fields().stream().map(row::get).toList())));
        return all;
    }

    private Map<String, Object> row(int i) {
        byte[] data = new byte[i == 1 ? 3000 : random.nextInt(4)];
        random.nextBytes(data);
        LocalDate day = LocalDate.of(1850, 1, 1).plusDays(random.nextInt(70_000));
        Map<String, Object> row = new TreeMap<>(Map.of(
                "words",
                        random.ints(random.nextInt(4), 0, PIECES.size())
                                .mapToObj(PIECES::get)
                                .collect(Collectors.joining()),
                "amount", BigDecimal.valueOf(random.nextInt(2_000_000) - 1_000_000, 3),
                "ratio", random.nextGaussian() * Math.pow(10, random.nextInt(80) - 40),
                "flag", random.nextBoolean(),
                "born", day,
                "seen", day.atStartOfDay().plusNanos(random.nextLong(86_400_000L) * (i % 2 == 0 ? 1_000_000 : 1000)),
                "wakes", LocalTime.ofSecondOfDay(random.nextInt(86_400)),
                "data", Bytes.of(data)));
        row.keySet().removeIf(name -> random.nextInt(6) == 0);
        row.put("id", i % 2 == 0 ? i : 363228830310334464L + i);
        return row;
    }
}
