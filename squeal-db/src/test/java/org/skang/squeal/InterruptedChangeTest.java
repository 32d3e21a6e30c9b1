package org.skang.squeal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.value.Type;

/** Changes of schema that meet a kill, or another program. */
class InterruptedChangeTest {
    private static final int KINDS = 8;
    private static final int IMAGES_CHECKED = 2;
    private static final String SCRIPT = """
            local folder, url = ...
            local db = require('squeal').database{url = url}
            local people = db:define('person', {{'name', maxLength = 9, isUnique = true}, {'town'}, {'size'}})
            for i = 1, 300 do people:add{name = 'n' .. i, town = 't' .. i % 7, size = tostring(i)} end
            people:write()
            for step, edit in ipairs{
              {create = 'pet', fields = {{'owner_id', references = 'person'}}},
              {change = 'person', add = {{'credit', types = 'integer', default = 5, min = 0}}},
              {change = 'person', set = {{'size', types = 'integer', required = true}, {'title', was = 'name'}}},
              {extract = 'person', field = 'town', to = 'town'},
              {change = 'person', remove = {'credit'}},
              {rename = 'person', to = 'owner'},
              {drop = 'pet'},
              {change = 'owner', set = {{'size', types = 'string'}}},
            } do
              local plan = db:plan(edit)
              print('ready')
              io.read()
              plan:apply()
              io.open(folder .. '/done' .. step, 'w'):close()
            end
            io.read()
            """;

    @TempDir
    Path folder;

    /** The files of a stopped process are what a kill would leave, so one process gives many kills. The last is real. */
    @ParameterizedTest
    @ValueSource(strings = {"jdbc:h2:%s/shop", "jdbc:sqlite:%s/shop.sqlite"})
    void aKillLeavesTheDatabaseAsBeforeOrAsAfter(String url) throws Exception {
        Path live = Files.createDirectory(folder.resolve("live"));
        String before;
        try (Child child = new Child(List.of(), folder, SCRIPT, folder.toString(), url.formatted(live))) {
            assertThat(child.line()).isEqualTo("ready");
            before = contents(url, image(child, live));
            for (int step = 1; step < KINDS; step++) {
                proceed(child);
                List<Path> images = new ArrayList<>();
                do {
                    images.add(image(child, live));
                } while (!Files.exists(folder.resolve("done" + step)) && child.process.isAlive());
                assertThat(child.line()).isEqualTo("ready");
                String after = contents(url, image(child, live));
                assertThat(after).isNotEqualTo(before);
                for (int i = 0; i < images.size(); i += 1 + images.size() / IMAGES_CHECKED) {
                    assertThat(contents(url, images.get(i))).as("step %d", step).isIn(before, after);
                }
                before = after;
            }
            proceed(child);
            image(child, live);
        }
        assertThat(contents(url, live))
                .isIn(before, before.replace("size, attributes={types=integer", "size, attributes={types=string"));
    }

    @ParameterizedTest
    @EnumSource
    void programsThatStartTogetherDefineTheSameTables(Engine engine) throws Exception {
        try (Sandbox sandbox = engine.open(folder)) {
            List<Database> programs =
                    IntStream.range(0, 3).mapToObj(i -> sandbox.open()).toList();
            programs.get(0).define("person", List.of(FieldDefinition.of("town").with("maxLength", 4)));
            programs.get(0).execute("insert into person (town) values ('Oslo')");
            CyclicBarrier start = new CyclicBarrier(programs.size());
            Together.each(programs, database -> {
                start.await();
                database.define(
                        "person",
                        List.of(
                                FieldDefinition.of("city").with("was", "town").with("maxLength", 9),
                                FieldDefinition.of("land_id").with("references", "land")));
                TableRows lands = database.define("land", List.of(FieldDefinition.of("size", Type.INTEGER)));
                lands.add(Map.of("size", 1));
                lands.write();
            });
            Database database = sandbox.open();
            assertThat(database.describe("person"))
                    .extracting(FieldDefinition::name)
                    .containsExactly("id", "city", "land_id");
            assertThat(database.describe("person").get(2).attributes()).containsEntry("references", "land");
            assertThat(database.value("select city from person")).isEqualTo("Oslo");
            assertThat(database.value("select count(*) from land")).isEqualTo(3L);
        }
    }

    private static void proceed(Child child) throws IOException {
        child.process.getOutputStream().write("\n".getBytes(UTF_8));
        child.process.getOutputStream().flush();
    }

    private Path image(Child child, Path live) throws IOException, InterruptedException {
        Path image = Files.createTempDirectory(folder, "image");
        child.signal("STOP");
        child.awaitStop();
        try (Stream<Path> files = Files.list(live)) {
            for (Path file : files.toList()) {
                Files.copy(file, image.resolve(file.getFileName()));
            }
        }
        child.signal("CONT");
        return image;
    }

    private static String contents(String url, Path place) {
        List<String> lines = new ArrayList<>();
        try (Database database = Database.open(url.formatted(place))) {
            for (String table : database.tables()) {
                lines.add(table + database.describe(table));
                database.run("select * from " + table + " order by id", null, new Database.Results() {
                    @Override
                    public void columns(List<String> names) {
                        lines.add(names.toString());
                    }

                    @Override
                    public void row(List<String> values) {
                        lines.add(values.toString());
                    }

                    @Override
                    public void changed(long count) {
                        throw new AssertionError("a query changed rows");
                    }
                });
            }
        }
        return String.join("\n", lines);
    }
}
