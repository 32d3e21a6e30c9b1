package org.skang.samples.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.EventQueue;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.skang.squeal.Database;
import org.skang.widget.FormDriver;
import org.skang.widget.Window;

class ToolLibraryTest {
    @Test
    void aLoanIsCheckedSavedAndCountedInTheProgramsOwnLabel() throws Exception {
        List<RuntimeException> failures = new ArrayList<>();
        EventQueue.invokeAndWait(() -> {
            try (FormDriver ui = new FormDriver(failures::add);
                    Database db = ToolLibrary.newDatabase()) {
                ToolLibrary library = new ToolLibrary(db);
                Window form = library.form;
                assertThat(library.heading.getText()).isEqualTo("On loan: 1");

                ui.press(form, "ctrl N");
                ui.type(form.find("name"), "Wallpaper steamer");
                ui.type(form.find("borrower"), "Anselm Dray");
                ui.type(form.find("deposit"), "2");
                ui.press(form, "ctrl S");
                assertThat(ui.problem(form.find("deposit"))).startsWith("Deposit must be at least 5");

                ui.answer("Cancel");
                assertThat(ui.close(form)).isFalse();

                ui.type(form.find("deposit"), "12.50");
                ui.press(form, "ctrl S");
                assertThat(library.heading.getText()).isEqualTo("On loan: 2");
                assertThat(ui.close(form)).isTrue();
            }
        });
        assertThat(failures).isEmpty();
    }
}
