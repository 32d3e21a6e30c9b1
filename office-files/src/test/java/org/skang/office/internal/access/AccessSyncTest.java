package org.skang.office.internal.access;

import static com.healthmarketscience.jackcess.DatabaseBuilder.newColumn;
import static com.healthmarketscience.jackcess.DatabaseBuilder.newIndex;
import static com.healthmarketscience.jackcess.DatabaseBuilder.newPrimaryKey;
import static com.healthmarketscience.jackcess.DatabaseBuilder.newRelationship;
import static com.healthmarketscience.jackcess.DatabaseBuilder.newTable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.healthmarketscience.jackcess.ColumnBuilder;
import com.healthmarketscience.jackcess.CursorBuilder;
import com.healthmarketscience.jackcess.DataType;
import com.healthmarketscience.jackcess.DatabaseBuilder;
import com.healthmarketscience.jackcess.PropertyMap;
import com.healthmarketscience.jackcess.Row;
import com.healthmarketscience.jackcess.Table;
import com.healthmarketscience.jackcess.complex.ComplexValueForeignKey;
import com.healthmarketscience.jackcess.util.OleBlob;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skang.squeal.Database;
import org.skang.squeal.Transfer;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferOptions;
import org.skang.value.Bytes;
import org.skang.value.IsoText;

/** Access files that Jackcess has written, synced into new databases. */
class AccessSyncTest {
    @TempDir
    Path folder;

    private final List<String> notes = new CopyOnWriteArrayList<>();

    @ParameterizedTest
    @CsvSource({"V2000, h2:mem:", "V2003, sqlite::memory:", "V2010, sqlite::memory:", "V2019, h2:mem:"})
    void tablesKeepTheirValuesAndRules(String version, String url) throws IOException {
        Path file = shop(version);
        byte[] before = Files.readAllBytes(file);
        try (Database db = Database.open("jdbc:" + url)) {
            assertThat(sync(file, db).get("Order Lines").inserted()).isEqualTo(1);
            assertThat(sync(file, db).values()).allMatch(outcome -> outcome.inserted() + outcome.updated() == 0);

            var line = db.table("Order Lines").read().at(0);
            assertThat(line.stuff().fields().get(0).is("isKey")).isTrue();
            assertThat(Stream.of("Due", "Opens", "Stamp", "Rate", "Shade", "Price")
                            .map(field -> IsoText.of(line.get(field))))
                    .containsExactly("2024-02-29", "09:30:00", "2024-02-29 13:05:07", "0.15", "200", "12.3456");
            db.execute("insert into \"Client\" (\"Name\") values ('Bo')");
            assertThat(db.value("select \"No\" || \"Size\" from \"Client\" where \"Name\" = 'Bo'"))
                    .isEqualTo("2it's; big");
            for (String refused : List.of(
                    "\"Client\" (\"Name\") values ('Bo')",
                    "\"Client\" (\"Size\") values ('S')",
                    "\"Client\" (\"Name\", \"Size\") values ('Cy', 'XL')",
                    "\"Order Lines\" (\"Client\") values (9)",
                    "\"Order Lines\" (\"Price\") values (-1)")) {
                assertThatThrownBy(() -> db.execute("insert into " + refused))
                        .as(refused)
                        .hasMessageNotContaining("yntax");
            }
            db.execute("delete from \"Client\"");
            assertThat(db.value("select count(*) from \"Order Lines\"")).isEqualTo(0L);
        }
        assertThat(file).hasBinaryContent(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            LONG            | >0 And <100                  | 99           | 100
            LONG            | Between -5 And 5 Or Is Null  | -5           | 6
            LONG            | Not In (1, 2)                | 3            | 2
            LONG            | 0 Or >=10                    | 0            | 9
            TEXT            | Like "a*@?"                  | 'Ab@c'       | 'Ab@cd'
            TEXT            | Len([x])=3                   | 'abc'        | 'ab'
            TEXT            | <>"it's"                     | 'its'        | 'it''s'
            BOOLEAN         | =-1                          | true         | false
            SHORT_DATE_TIME | >=#2/1/2020#                 | '2020-02-01' | '2020-01-31'
            SHORT_DATE_TIME | <=Date()                     | '2020-02-01' | '9000-01-01'
            """)
    void simpleRulesBecomeChecks(DataType type, String rule, String good, String bad) throws IOException {
        try (Database db = Database.open("jdbc:h2:mem:")) {
            sync(oneColumn(newColumn("x", type).putProperty(PropertyMap.VALIDATION_RULE_PROP, rule)), db);

            assertThat(db.execute("insert into t values (" + good + ")")).isEqualTo(1);
            assertThatThrownBy(() -> db.execute("insert into t values (" + bad + ")"))
                    .hasMessageContaining("RULE");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "SHORT_DATE_TIME, >=Date()",
        "TEXT, Like \"###\"",
        "LONG, [x] Mod 2=0",
        "LONG, >0); select (1",
        "TEXT, >5"
    })
    void otherRulesAreNamed(DataType type, String rule) throws IOException {
        try (Database db = Database.open("jdbc:h2:mem:")) {
            sync(oneColumn(newColumn("x", type).putProperty(PropertyMap.VALIDATION_RULE_PROP, rule)), db);
        }
        assertThat(notes).containsExactly("Validation rules left behind: t.x (" + rule + ")");
    }

    @Test
    void rulesThatRowsBreakAreLeftOut() throws IOException {
        Path file = shop("V2010");
        try (var access = DatabaseBuilder.open(file)) {
            access.setEnforceForeignKeys(false);
            access.setEvaluateExpressions(false);
            access.getTable("Order Lines").addRow(null, 77, null, null, null, null, null, new BigDecimal("-3"));
        }
        try (Database db = Database.open("jdbc:h2:mem:")) {
            assertThat(sync(file, db).get("Order Lines").inserted()).isEqualTo(2);
        }
        assertThat(notes)
                .anyMatch(note -> note.matches("Foreign keys left out.*77.*"))
                .anyMatch(note -> note.matches("Checks left out.*-3.*"));
    }

    @Test
    void picturesLeaveTheirWrappersAndOtherObjectsKeepThem() throws IOException {
        byte[] picture = "GIF89a and then the picture".getBytes(StandardCharsets.US_ASCII);
        byte[] drawing = wrapped(new byte[40]);
        try (Database db = Database.open("jdbc:h2:mem:")) {
            sync(oneColumn(newColumn("x", DataType.OLE), wrapped(picture), picture, drawing), db);

            assertThat(db.value("select count(*) from t where x = ?", Bytes.of(picture)))
                    .isEqualTo(2L);
            assertThat(db.value("select count(*) from t where x = ?", Bytes.of(drawing)))
                    .isEqualTo(1L);
        }
        assertThat(notes).singleElement().asString().contains("inside their wrappers: t.x");
    }

    @Test
    void calculatedValuesComeWithoutTheirFormula() throws IOException {
        try (Database db = Database.open("jdbc:h2:mem:")) {
            sync(oneColumn(newColumn("x", DataType.LONG).setCalculatedInfo("6*7"), 42), db);
            assertThat(db.value("select x from t")).isEqualTo(42L);
        }
        assertThat(notes).singleElement().asString().endsWith("t.x = 6*7");
    }

    @Test
    void attachmentsBecomeATable() throws IOException {
        Path file = folder.resolve("files.accdb");
        try (var access = create("V2016", file)) {
            // Jackcess cannot make such a field, so a system table that has one is turned into an ordinary table.
            Table resources = access.getSystemTable("MSysResources");
            Map<String, Object> row = resources.addRowFromMap(new HashMap<>(Map.of("Name", "Ann")));
            ((ComplexValueForeignKey) row.get("Data"))
                    .addAttachment(null, "cv.txt", "txt", new byte[] {1, 2}, (LocalDateTime) null, null);
            Table objects = access.getSystemTable("MSysObjects");
            Row entry = CursorBuilder.findRow(objects, Map.of("Name", "MSysResources"));
            entry.putAll(Map.of("Name", "Person", "Flags", 0));
            objects.updateRow(entry);
        }
        try (Database db = Database.open("jdbc:h2:mem:")) {
            assertThat(sync(file, db)).containsOnlyKeys("Person", "Person_Data");

            var attached = db.query("select * from \"Person_Data\" where \"FileName\" = 'cv.txt'")
                    .at(0);
            assertThat(attached.get("FileData")).isEqualTo(Bytes.of(new byte[] {1, 2}));
            db.execute("delete from \"Person\"");
            assertThat(db.value("select count(*) from \"Person_Data\"")).isEqualTo(0L);
        }
    }

    @Test
    void linkedTablesAreNamedAndNotFollowed() throws IOException {
        Path other = shop("V2010");
        Path file = oneColumn(newColumn("x", DataType.LONG));
        try (var access = DatabaseBuilder.open(file)) {
            access.createLinkedTable("Far", other.toString(), "Client");
        }
        try (Database db = Database.open("jdbc:h2:mem:")) {
            assertThat(sync(file, db)).containsOnlyKeys("t");
        }
        assertThat(notes).containsExactly("Linked tables, which were not followed: Far (" + other + ")");
    }

    @Test
    void filesThatCannotBeReadSayWhy() throws IOException {
        byte[] whole = Files.readAllBytes(shop("V2010"));
        byte[] encrypted = whole.clone();
        // The header has a key here, which is zero in a plain file.
        encrypted[62] ^= 1;
        try (Database db = Database.open("jdbc:h2:mem:")) {
            for (var bad : Map.of(
                            "is encrypted. Open",
                            encrypted,
                            "is damaged",
                            Arrays.copyOf(whole, whole.length - 9000),
                            "is not an Access file",
                            new byte[9])
                    .entrySet()) {
                Path file = Files.write(folder.resolve("bad.accdb"), bad.getValue());
                assertThatThrownBy(() -> sync(file, db)).hasMessageStartingWith("bad.accdb " + bad.getKey());
            }
            assertThat(db.tables()).isEmpty();
        }
    }

    @Test
    void aPageOfRowsThatWasOverwrittenIsNotPassedOver() throws IOException {
        Path file = oneColumn(newColumn("x", DataType.LONG), 1, 2, 3);
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, bytes.length - 4096, bytes.length, (byte) 0);
        Files.write(file, bytes);
        try (Database db = Database.open("jdbc:h2:mem:")) {
            assertThatThrownBy(() -> sync(file, db)).hasMessageStartingWith("one.accdb is damaged: the table t ");
        }
    }

    private Map<String, Outcome> sync(Path file, Database db) {
        return new Transfer()
                .sync(
                        file,
                        db,
                        List.of(),
                        new TransferOptions()
                                .set(TransferOptions.Flag.CREATE, true)
                                .notes(notes::add));
    }

    private static byte[] wrapped(byte[] content) throws IOException {
        try (OleBlob blob = new OleBlob.Builder()
                .setPackagePrettyName("Picture")
                .setPackageClassName("Paint.Picture")
                .setPackageTypeName("PBrush")
                .setOtherBytes(content)
                .toBlob()) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            blob.writeTo(bytes);
            return bytes.toByteArray();
        }
    }

    private Path oneColumn(ColumnBuilder column, Object... values) throws IOException {
        Path file = folder.resolve("one.accdb");
        try (var access = create("V2010", file)) {
            Table table = newTable("t").addColumn(column).toTable(access);
            for (Object value : values) {
                table.addRow(value);
            }
        }
        return file;
    }

    private Path shop(String version) throws IOException {
        Path file = folder.resolve("shop.accdb");
        try (var access = create(version, file)) {
            Table clients = newTable("Client")
                    .addColumn(newColumn("No", DataType.LONG).setAutoNumber(true))
                    .addColumn(newColumn("Name", DataType.TEXT).putProperty(PropertyMap.REQUIRED_PROP, true))
                    .addColumn(newColumn("Size", DataType.TEXT)
                            .putProperty(PropertyMap.DEFAULT_VALUE_PROP, "\"it's; big\"")
                            .putProperty(PropertyMap.ROW_SOURCE_TYPE_PROP, "Value List")
                            .putProperty(PropertyMap.ROW_SOURCE_PROP, "S;\"it's; big\""))
                    .addIndex(newPrimaryKey("No"))
                    .addIndex(newIndex("Name").addColumns("Name").setUnique())
                    .toTable(access);
            Table lines = newTable("Order Lines")
                    .addColumn(newColumn("id", DataType.LONG).setAutoNumber(true))
                    .addColumn(newColumn("Client", DataType.LONG).putProperty(PropertyMap.DEFAULT_VALUE_PROP, "0"))
                    .addColumn(newColumn("Due", DataType.SHORT_DATE_TIME))
                    .addColumn(newColumn("Opens", DataType.SHORT_DATE_TIME))
                    .addColumn(newColumn("Stamp", DataType.SHORT_DATE_TIME)
                            .putProperty(PropertyMap.DEFAULT_VALUE_PROP, "=Now()"))
                    .addColumn(newColumn("Rate", DataType.FLOAT))
                    .addColumn(newColumn("Shade", DataType.BYTE))
                    .addColumn(newColumn("Price", DataType.MONEY).putProperty(PropertyMap.VALIDATION_RULE_PROP, ">=0"))
                    .addIndex(newIndex("id").addColumns("id").setUnique())
                    .toTable(access);
            newRelationship(clients, lines)
                    .addColumns("No", "Client")
                    .setReferentialIntegrity()
                    .setCascadeDeletes()
                    .toRelationship(access);
            clients.addRow(null, "Ann", "S");
            lines.addRow(
                    null,
                    1,
                    LocalDateTime.parse("2024-02-29T00:00"),
                    LocalDateTime.parse("1899-12-30T09:30"),
                    LocalDateTime.parse("2024-02-29T13:05:07"),
                    0.15f,
                    (byte) 200,
                    new BigDecimal("12.3456"));
        }
        return file;
    }

    private static com.healthmarketscience.jackcess.Database create(String version, Path file) throws IOException {
        var access = new DatabaseBuilder(file)
                .setFileFormat(com.healthmarketscience.jackcess.Database.FileFormat.valueOf(version))
                .setAutoSync(false)
                .create();
        access.setEvaluateExpressions(false);
        return access;
    }
}
