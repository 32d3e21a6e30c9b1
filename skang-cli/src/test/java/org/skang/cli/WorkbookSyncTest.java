package org.skang.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skang.cli.Run.skang;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code skang sync} and {@code skang open} on a workbook. */
class WorkbookSyncTest {
    @TempDir
    Path folder;

    @Test
    void eachSheetBecomesATable() throws IOException {
        Path book = book();
        Path target = folder.resolve("shop.sqlite");

        Run first = skang("sync", book, target, "--create");

        assertThat(first.status()).as(first.err()).isZero();
        assertThat(first.err())
                .contains("Clients: 3 inserted", "Orders 1_2: 3 inserted", "hidden sheet 'Old'", "'Blank' is empty");
        assertThat(first.err().lines().filter(line -> line.contains("looks like")))
                .containsExactly(
                        "Orders 1_2.Client No looks like a link to Clients.id",
                        "Orders 1_2.Payer looks like a link to Clients.Name");
        assertThat(skang("sync", book, target).err()).contains("There are no changes");
        assertThat(skang("sync", book, target, "old", "--create").err()).contains("Old: 1 inserted");
    }

    @Test
    void aRefusalLeavesNoDatabase() throws IOException {
        Path target = folder.resolve("shop.mv.db");
        Path list = Files.writeString(folder.resolve("list.csv"), "a,b\n1,2\n");

        assertThat(skang("sync", list, target, "--create").err()).contains("list.csv has no sheets");
        assertThat(skang("sync", book(), target, "Nope", "--create").err()).contains("has no sheet 'Nope'");
        assertThat(skang("sync", folder.resolve("gone.mdb"), target, "--create").err())
                .contains("Cannot read", "gone.mdb");
        assertThat(target).doesNotExist();
    }

    @Test
    void openOffersACopyAndNeverOverwritesIt() throws IOException {
        Path script =
                Files.writeString(folder.resolve("copy_test.lua"), """
                local ui, squeal = require 'skang.test', require 'squeal'
                local book, copy = [[%s]], [[%s]]
                local function accept()
                  assert(require('skang.open.windows').new():open{place = book})
                  ui.click(ui.windows()[1].W.copyAndOpen)
                  return ui.windows()
                end
                ui.test('the copy opens with its report', function()
                  local windows = accept()
                  assert(#windows == 2 and ui.text(windows[2].W.report):find 'Clients: 3 rows')
                  ui.close(windows[2])
                  ui.typeCell(windows[1].W.grid, 1, 'Name', 'Anna')
                  ui.press(windows[1], 'ctrl S')
                  assert(ui.close(windows[1]))
                  ui.answer(true)
                  windows = accept()
                  assert(#windows == 1 and ui.cell(windows[1].W.grid, 1, 'Name') == 'Anna')
                  assert(ui.close(windows[1]))
                  assert(squeal.database{file = copy}:sync(book).Clients.updated == 1)
                end)
                """.formatted(book(), folder.resolve("shop.mv.db")));

        Run run = skang("test", script);

        assertThat(run.status()).as(run.out() + run.err()).isZero();
    }

    private Path book() throws IOException {
        Path file = folder.resolve("shop.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", null)) {
            fill(book.newWorksheet("Clients"), "id,Name", "1,Ann", "2,Bo", "3,Cy");
            fill(book.newWorksheet("Orders 1.2"), "id,Client No,Payer,Count", "1,1,Bo,2", "2,1,Bo,3", "3,3,Cy,1");
            fill(book.newWorksheet("Old"), "word", "gone").setVisibilityState(VisibilityState.HIDDEN);
            book.newWorksheet("Blank");
        }
        return file;
    }

    private static Worksheet fill(Worksheet sheet, String... rows) {
        for (int row = 0; row < rows.length; row++) {
            String[] cells = rows[row].split(",", -1);
            for (int column = 0; column < cells.length; column++) {
                sheet.value(row, column, cells[column]);
            }
        }
        return sheet;
    }
}
