package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** No part of a password is shown or kept, whatever its characters. */
class PasswordsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            jdbc:h2:/shop;USER=sa;PASSWORD=HEAD&TAIL;MODE=MySQL | jdbc:h2:/shop;USER=sa;MODE=MySQL
            jdbc:h2:/shop;PASSWORD=HEAD\\;x=TAIL;USER=sa        | jdbc:h2:/shop;USER=sa
            jdbc:h2:/shop;CIPHER=AES;PASSWORD=HEAD TAIL         | jdbc:h2:/shop;CIPHER=AES
            jdbc:h2:tcp://db:9092/a@b/c;PASSWORD=HEAD@TAIL      | jdbc:h2:tcp://db:9092/a@b/c
            jdbc:postgresql://db/shop?password=HEAD;TAIL&ssl=true | jdbc:postgresql://db/shop?ssl=true
            jdbc:postgresql://db/shop?user=a@b&password=HEAD&TAIL | jdbc:postgresql://db/shop?user=a@b
            jdbc:postgresql://db/shop?user=ann;password=HEAD/TAIL | jdbc:postgresql://db/shop?user=ann
            jdbc:postgresql://db:5432/a@b?sslpassword=HEAD@TAIL/x | jdbc:postgresql://db:5432/a@b
            jdbc:mariadb://db/shop?password2=HEAD&keyStorePassword=TAIL | jdbc:mariadb://db/shop
            postgresql://ann:HEAD@x/y#?TAIL@db:5432/shop?ssl=true | postgresql://ann@db:5432/shop?ssl=true
            postgresql://ann:12/HEAD:TAIL@db/shop               | postgresql://ann@db/shop
            mysql://ann@x:HEAD?a=TAIL@[::1]:3306/shop           | mysql://ann@x@[::1]:3306/shop
            jdbc:sqlserver://db;password={HEAD;a=}}TAIL};user=a | jdbc:sqlserver://db;user=a
            jdbc:oracle:thin:ann/"HEAD@TAIL"@db:1521/shop       | jdbc:oracle:thin:ann@db:1521/shop
            jdbc:db2://db:5/shop:password=HEAD:TAIL;user=ann    | jdbc:db2://db:5/shop:user=ann
            host=db password=HEAD TAIL                          | host=db
            """)
    void aPasswordEndsWhereItsDriverEndsIt(String url, String without) {
        assertThat(Address.withoutPassword(url)).isEqualTo(without);
        assertThat(Address.of(url) + Address.hidePasswords("Cannot open " + url))
                .doesNotContain("HEAD", "TAIL")
                .contains("***");
    }

    @ParameterizedTest
    @EnumSource(names = {"H2", "POSTGRES", "MARIADB"})
    void aFailureQuotesNoPartOfOne(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            sandbox.open();
            String bare = Address.withoutPassword(sandbox.url());
            for (String password :
                    List.of("Head;Tail", "Head&Tail=Tail", "Head;Tail=Tail", "Head%Tail", "Head@/Tail")) {
                assertHidden(
                        () -> Database.open(bare + (engine == Engine.H2 ? ";PASSWORD=" : "&password=") + password));
                if (engine != Engine.H2) {
                    assertHidden(() -> Database.open(bare.replace("//", "//ann:" + password + "@")));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void aLoginMayComeBeforeTheHost(Engine engine) {
        try (Sandbox sandbox = engine.open(folder);
                Database db = Database.open(
                        sandbox.url().replaceFirst("//(.*)\\?user=(\\w+)&password=(\\w+)&?", "//$2:$3@$1?"))) {
            assertThat(db.tables()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void anErrorDoesNotQuoteAStoredOne(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open(
                    "create table login (id int primary key, age int not null check (age > 0), password varchar(9) unique)",
                    "insert into login values (1, 1, 'HeadTail')");
            for (String values : List.of("2, 1, 'HeadTail'", "1, 1, 'Tail'", "2, 0, 'Tail'", "2, null, 'Tail'")) {
                assertHidden(() -> db.execute("insert into login values (" + values + ")"));
            }
            if (engine != Engine.SQLITE) {
                assertHidden(() -> db.execute("update login set password = ?", "Head and Tail"));
            }
            assertHidden(() -> db.execute("create user ann oops password 'Head Tail'"));
            TableRows rows = db.table("login").read();
            rows.get(0).set("password", "mine");
            db.execute("update login set password = 'Tail'");
            assertHidden(rows::write);
            TableRows more = db.table("login").read();
            more.add(Map.of("id", 2, "age", 1, "password", "Tail"));
            assertHidden(more::write);
        }
    }

    private static void assertHidden(Runnable failing) {
        assertThatThrownBy(failing::run)
                .message()
                .doesNotContain("Head", "Tail", "HEAD", "TAIL")
                .isNotBlank();
    }

    @Test
    void anAddressInThePlaceOfATableIsNotQuoted() {
        try (Database db = Database.open("jdbc:h2:mem:")) {
            assertHidden(() -> db.table("jdbc:h2:mem:;PASSWORD=Head&Tail"));
        }
    }
}
