package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.skang.thing.WriteException;
import org.skang.transfer.TransferOptions;

/** Runs the contract's cases for every engine on those that have no dialect of their own. */
class GenericContractTest {
    /** The scripts for what the manual claims. */
    private static final Pattern CLAIMED = Pattern.compile(
            "(columns|denied|derived|indirect|permanent|reading|relations|rights|rules|schema|sequences|summaries|transfer|values|writing)\\.lua");

    /** A Derby database is slow to make, so it runs the other scripts only when -Dcase asks for them. */
    private static final Set<String> USUAL_ON_DERBY = Set.of("values.lua", "reading.lua", "transfer.lua");

    /** These need checks to be read, or SQL of their own that neither engine has. */
    private static final String NOT_ON_EITHER =
            "columns become Stuff|a table is made from Stuff|a generated column is left out.*|an sql field has the type.*";

    /** Derby cannot change a column's type and lacks REPLACE, and the manual lists its other limits. */
    private static final String NOT_ON_DERBY =
            ".*(retyped|no longer suits its column|link by hand|composite keys page|import links rows to those).*";

    static Stream<Arguments> cases() throws IOException {
        return ContractTest.common()
                .flatMap(one -> Stream.of(GenericEngine.values())
                        .filter(engine -> applies(
                                engine,
                                one.getKey(),
                                one.getValue().getFileName().toString()))
                        .map(engine -> Arguments.of(engine, one.getKey(), one.getValue())));
    }

    private static boolean applies(GenericEngine engine, String name, String script) {
        boolean suitsDerby =
                !name.matches(NOT_ON_DERBY) && (USUAL_ON_DERBY.contains(script) || System.getProperty("case") != null);
        return CLAIMED.matcher(script).matches()
                && !name.matches(NOT_ON_EITHER)
                && (engine != GenericEngine.DERBY || suitsDerby);
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("cases")
    void holds(GenericEngine engine, String name, Path script, @TempDir Path folder) {
        ContractTest.run(engine.name(), engine.newUrl(), engine::sql, () -> "", name, script, folder);
    }

    @ParameterizedTest
    @EnumSource
    void tablesInACircleAreMadeAndFilled(GenericEngine engine, @TempDir Path folder) {
        try (Sandbox sandbox = Engine.H2.open(folder);
                Database target = Database.open(engine.newUrl())) {
            Database source = sandbox.open("""
                    create table shop (id {id}, boss int not null, sign {blob}, made {datetime} default current_timestamp);
                    create table clerk (id {id}, shop int not null references shop, pay decfloat check (pay > 0), name varchar);
                    insert into shop (boss, sign) values (1, X'01'); insert into clerk (shop, pay, name) values (1, 2.5, 'Ann');
                    alter table shop add foreign key (boss) references clerk""");
            new Transfer()
                    .sync(source, target, List.of(), new TransferOptions().set(TransferOptions.Flag.CREATE, true));
            assertThat(new Transfer()
                            .sync(source, target, List.of(), new TransferOptions())
                            .values())
                    .allMatch(outcome -> outcome.unchanged() == 1);
            for (String change : List.of("'shop' set 'boss' = 9", "'clerk' set 'shop' = 9", "'clerk' set 'pay' = 0")) {
                assertThatThrownBy(() -> target.execute("update " + change.replace('\'', '"')))
                        .isInstanceOfSatisfying(
                                WriteException.class,
                                e -> assertThat(e.kind()).isEqualTo(WriteException.Kind.CONSTRAINT));
            }
        }
    }
}
