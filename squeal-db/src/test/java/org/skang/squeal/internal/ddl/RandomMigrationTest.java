package org.skang.squeal.internal.ddl;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.squeal.Engine;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.value.IsoText;
import org.skang.value.Type;

/** Walks through seeded random models, comparing what the catalog reads with each one that was wanted. */
class RandomMigrationTest extends SchemaTestBase {
    private static final int STEPS = 25;

    private final Random random = new Random(13);

    @ParameterizedTest
    @EnumSource(Engine.class)
    void everyStepGivesTheWantedModelAndKeepsTheRows(Engine engine) {
        open(engine);
        db.migrate(model());
        db.run("insert into a (id, word, n, other) values (1, 'one', 1, null), (2, 'two', 2, null)");
        db.run("insert into b (id, word, n, other) values (1, 'uno', 3, 2), (2, 'dos', 4, 1)");
        db.run("update a set other = id");
        for (int step = 0; step < STEPS; step++) {
            List<TableDefinition> wanted = model();
            String statements = String.join("\n", db.migrate(wanted));
            for (TableDefinition table : wanted) {
                assertThat(summary(db.definition(table.name().name()), engine))
                        .as("%s after step %d", table.name(), step)
                        .containsExactlyElementsOf(summary(table, engine));
            }
            assertThat(db.definitions()).hasSameSizeAs(wanted);
            assertThat(db.ddl().migrate(db.definitions(), wanted))
                    .as("again, after " + statements)
                    .isEmpty();
            assertThat(db.rows(
                                    "select a.word, b.word, round(a.n + b.n) from a join b on b.other = a.other order by a.id")
                            .replaceAll("\\.0+", ""))
                    .isEqualTo("one dos 5, two uno 5");
        }
    }

    private List<TableDefinition> model() {
        List<TableDefinition> tables = new ArrayList<>(List.of(table("a", "b"), table("b", "a")));
        if (random.nextBoolean()) {
            tables.add(table("c", "a"));
        }
        return tables;
    }

    private TableDefinition table(String name, String parent) {
        List<Column> columns = new ArrayList<>();
        columns.add(db.column("id", Type.INTEGER, column -> {
            column.isIdentity = true;
            column.nullable = false;
        }));
        columns.add(db.column("word", Type.STRING, column -> {
            column.size = 10 + random.nextInt(2);
            column.nullable = random.nextBoolean();
            column.defaultValue = oneOf(null, "", "it's");
            column.choices = oneOf(null, List.of("one", "two", "uno", "dos", "", "it's"));
        }));
        columns.add(db.column("n", oneOf(Type.INTEGER, Type.DECIMAL, Type.NUMBER), column -> {
            column.size = column.type == Type.DECIMAL ? 9 : -1;
            column.scale = column.type == Type.DECIMAL ? 2 : -1;
            column.defaultValue = oneOf(null, column.type.fit(7L));
            column.max = column.type == Type.INTEGER ? oneOf(null, 50L, 60L) : null;
        }));
        columns.add(db.column("other", Type.INTEGER, column -> {}));
        for (Type type : List.of(Type.BOOLEAN, Type.DATE, Type.TIME, Type.DATETIME, Type.BYTES, Type.STRING)) {
            if (random.nextBoolean()) {
                columns.add(db.column(
                        "x_" + type,
                        type,
                        column -> column.defaultValue = type == Type.BOOLEAN
                                ? oneOf(null, true, false)
                                : type == Type.DATE ? oneOf(null, LocalDate.of(2024, 2, 29)) : null));
            }
        }
        TableName own = db.newName(name);
        List<ForeignKey> keys = random.nextBoolean()
                ? List.of()
                : List.of(new ForeignKey(
                        own,
                        List.of(db.fold("other")),
                        db.newName(parent),
                        List.of(db.fold("id")),
                        oneOf("", "CASCADE", "SET NULL")));
        List<Index> indexes = Stream.of(
                        Index.uniqueConstraint(null, List.of(db.fold("word"))),
                        Index.on(null, db.fold("other", "n"), false),
                        Index.on(db.fold(name + "_named"), db.fold("n", "word"), random.nextBoolean()))
                .filter(index -> random.nextBoolean())
                .toList();
        return db.ddl()
                .define(own, columns, List.of(db.fold("id")), List.of(), keys)
                .withIndexes(indexes);
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** What a wanted table and one that was read must have in common, found without the code that compares them. */
    private static List<String> summary(TableDefinition table, Engine engine) {
        return Stream.of(
                        table.columns().stream()
                                .map(column -> Arrays.asList(
                                        column.name,
                                        column.type,
                                        column.type == Type.STRING ? column.size : 0,
                                        column.nullable,
                                        column.isIdentity,
                                        column.defaultValue == null
                                                ? null
                                                : IsoText.of(column.defaultValue)
                                                        .replaceAll("\\.0+$", ""),
                                        column.choices,
                                        column.max)),
                        // MariaDB indexes a foreign key by itself.
                        table.indexes().stream()
                                .filter(index -> engine != Engine.MARIADB
                                        || !index.columns().equals(List.of("other")))
                                .map(index -> List.of(index.columns(), index.isUnique())),
                        table.foreignKeys().stream().map(key -> key.named(null)),
                        Stream.of(table.name(), table.checks().size() + " checks"))
                .flatMap(parts -> parts.map(String::valueOf))
                .sorted()
                .toList();
    }
}
