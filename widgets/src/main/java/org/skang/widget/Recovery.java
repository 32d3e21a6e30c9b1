package org.skang.widget;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.skang.internal.UserFiles;
import org.skang.internal.persist.Journal;
import org.skang.live.Background;
import org.skang.live.Subscription;
import org.skang.thing.Draft;
import org.skang.thing.Place;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.LocaleText;
import org.skang.value.Unparsed;
import org.skang.widget.internal.Desk;
import org.skang.widget.internal.Drafts;
import org.skang.widget.internal.Live;
import org.skang.widget.internal.Presenter;
import org.skang.widget.internal.Screen;
import org.skang.widget.internal.Texts;

/** Keeps a window's unsaved rows in journals, and offers what an earlier run left there. */
final class Recovery implements Subscription {
    private static final Duration DELAY = Duration.ofMillis(400);

    private final Window window;
    private final Map<Rows, Drafts.Entry> entries = new HashMap<>();
    private final Set<Stuff> secrets = new HashSet<>();
    private final Live live = new Live(this::read);
    private boolean isDue;

    private Recovery(Window window) {
        this.window = window;
    }

    static Subscription start(Window window) {
        Recovery recovery = new Recovery(window);
        recovery.live.refresh();
        return recovery;
    }

    /** What is still unsaved stays in the journal. */
    @Override
    public void cancel() {
        live.cancel();
        entries.values().forEach(Drafts.Entry::leave);
        entries.clear();
    }

    private Runnable read(Live reading) {
        List<Rows> edited = window.edited().stream()
                .filter(rows -> rows.origin() != null && rows.readOnlyReason() == null)
                .toList();
        boolean isTyping = window.desk().draft() != null;
        List<Rows> clean =
                edited.stream().filter(rows -> !rows.isDirty() && !isTyping).toList();
        window.descendants()
                .filter(widget -> widget.kind().equals("password"))
                .map(Widget::binding)
                .filter(Objects::nonNull)
                .forEach(bound -> secrets.add(bound.field()));
        return () -> {
            for (Rows rows : edited) {
                entries.computeIfAbsent(rows, this::join);
            }
            // At once, so that a crash just after a save does not offer the saved rows again.
            entries.forEach((rows, entry) -> entry.update(clean.contains(rows) || !edited.contains(rows)));
            if (clean.size() < edited.size() && !isDue) {
                isDue = true;
                Background.after(DELAY, () -> {
                    isDue = false;
                    entries.values().forEach(Drafts.Entry::write);
                });
            }
        };
    }

    private Drafts.Entry join(Rows rows) {
        String origin = requireNonNull(rows.origin());
        if (!Drafts.isKept(origin)) {
            Background.later(() -> offer(rows, origin));
        }
        return Drafts.join(
                origin,
                () -> snapshot(rows),
                reason -> window.desk().complain(Texts.get("journal.unwritable", reason)));
    }

    private Draft snapshot(Rows rows) {
        Desk.Draft typing = window.desk().draft();
        Map<Place, Object> typed = typing == null
                ? Map.of()
                : Map.of(typing.place(), new Unparsed(typing.text(), Texts.get("journal.unfinished")));
        return Draft.of(rows, field -> secrets.contains(field) || Draft.looksSecret(field), typed);
    }

    private void offer(Rows rows, String origin) {
        try {
            for (Journal orphan : Journal.orphans(Drafts.folder(), origin)) {
                try (orphan) {
                    if (entries.containsKey(rows)) {
                        offer(rows, orphan);
                    }
                }
            }
        } catch (IOException e) {
            window.desk().complain(Texts.get("journal.unwritable", UserFiles.reason(e)));
        }
    }

    private void offer(Rows rows, Journal orphan) throws IOException {
        Journal.Contents contents;
        try {
            contents = orphan.read();
        } catch (IOException e) {
            Screen.alert(Texts.get("journal.unreadable", UserFiles.reason(e), orphan.setAside()));
            return;
        }
        List<String> buttons = List.of(Texts.get("journal.restore"), Texts.get("discard"), Texts.get("journal.later"));
        String when = LocaleText.current()
                .show(LocalDateTime.ofInstant(contents.written(), ZoneId.systemDefault())
                        .truncatedTo(ChronoUnit.SECONDS));
        String text = Texts.get(
                "journal.offer",
                contents.draft().records().size() + contents.damaged(),
                rows.stuff().label(),
                when);
        int answer = buttons.indexOf(Screen.presenter().ask(new Presenter.Question("", text, buttons, null)));
        List<String> notes = new ArrayList<>();
        if (answer == 0) {
            window.desk().commit();
            notes.addAll(contents.draft().restore(rows));
            notes.addAll(
                    contents.damaged() == 0 ? List.of() : List.of(Texts.get("journal.damaged", contents.damaged())));
            // The old journal goes only once the new one has the rows.
            Optional.ofNullable(entries.get(rows)).ifPresent(Drafts.Entry::write);
            rows.unsaved().stream().findFirst().ifPresent(row -> window.reveal(row, null));
            window.desk().inform(Texts.get("journal.restored"));
        }
        if (!notes.isEmpty()) {
            Screen.alert(Texts.get("journal.partly", String.join("\n", notes), orphan.setAside()));
        } else if (answer == 1 || (answer == 0 && Drafts.areWritten())) {
            orphan.write(new Draft(List.of()));
        }
    }
}
