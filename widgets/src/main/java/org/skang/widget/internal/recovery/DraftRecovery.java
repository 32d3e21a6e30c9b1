package org.skang.widget.internal.recovery;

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
import java.util.Optional;
import java.util.Set;
import org.skang.internal.UserFiles;
import org.skang.internal.persist.Journal;
import org.skang.live.Background;
import org.skang.live.Subscription;
import org.skang.thing.Draft;
import org.skang.thing.DraftSource;
import org.skang.thing.Place;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.StoredRows;
import org.skang.thing.Stuff;
import org.skang.value.LocaleText;
import org.skang.value.Unparsed;
import org.skang.widget.internal.edit.EditSession;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;

/**
 * Writes a window's unsaved rows to journals shortly after each change, and offers to restore what a crashed run left
 * there.
 */
public final class DraftRecovery implements Subscription {
    private static final Duration DELAY = Duration.ofMillis(400);

    private final Host host;
    private final Map<Rows, DraftJournals.Member> entries = new HashMap<>();
    private final Map<Rows, DraftSource> sources = new HashMap<>();
    private final Set<Stuff> secrets = new HashSet<>();
    private final Updater updater = new Updater(this::read);
    private boolean isDue;

    /** The window whose rows are journalled. */
    public interface Host {
        /** The rows that Save writes. */
        List<Rows> edited();

        /** The edit in progress and the status message. */
        EditSession session();

        /** The fields that secret inputs edit, whose values are never journalled. */
        List<Stuff> secretFields();

        /** Shows the user a row. */
        void reveal(Row row);
    }

    private DraftRecovery(Host host) {
        this.host = host;
    }

    public static Subscription start(Host host) {
        DraftRecovery recovery = new DraftRecovery(host);
        recovery.updater.refresh();
        return recovery;
    }

    /** What is still unsaved stays in the journal. */
    @Override
    public void cancel() {
        updater.cancel();
        entries.values().forEach(DraftJournals.Member::leave);
        entries.clear();
        sources.values().forEach(DraftSource::cancel);
        sources.clear();
    }

    private Runnable read(Updater reading) {
        List<Rows> edited = host.edited().stream()
                .filter(rows -> rows.origin() != null && rows.readOnlyReason() == null)
                .toList();
        boolean isTyping = host.session().pendingText() != null;
        List<Rows> clean = edited.stream()
                .filter(rows -> source(rows).isClean() && !isTyping)
                .toList();
        secrets.addAll(host.secretFields());
        return () -> {
            for (Rows rows : edited) {
                entries.computeIfAbsent(rows, this::join);
            }
            // At once, since a later run cannot recognise saved rows that someone has changed again.
            entries.forEach((rows, entry) -> entry.update(clean.contains(rows) || !edited.contains(rows)));
            if (clean.size() < edited.size() && !isDue) {
                isDue = true;
                Background.after(DELAY, () -> {
                    isDue = false;
                    entries.values().forEach(DraftJournals.Member::write);
                });
            }
        };
    }

    private DraftJournals.Member join(Rows rows) {
        String origin = requireNonNull(rows.origin());
        if (!DraftJournals.isKept(origin)) {
            Background.later(() -> offer(rows, origin));
        }
        return DraftJournals.join(
                origin,
                source(rows)::draft,
                reason -> host.session().showError(Texts.get("journal.unwritable", reason)));
    }

    private DraftSource source(Rows rows) {
        return sources.computeIfAbsent(
                rows,
                any -> DraftSource.open(
                        (StoredRows) rows,
                        field -> secrets.contains(field) || Draft.looksSecret(field),
                        this::typed,
                        () -> Optional.ofNullable(entries.get(rows)).ifPresent(DraftJournals.Member::flush)));
    }

    private Map<Place, Object> typed() {
        EditSession.PendingText typing = host.session().pendingText();
        return typing == null
                ? Map.of()
                : Map.of(typing.place(), new Unparsed(typing.text(), Texts.get("journal.unfinished")));
    }

    private void offer(Rows rows, String origin) {
        try {
            for (Journal orphan : Journal.orphans(DraftJournals.folder(), origin)) {
                try (orphan) {
                    if (entries.containsKey(rows)) {
                        offer(rows, orphan);
                    }
                }
            }
        } catch (IOException e) {
            host.session().showError(Texts.get("journal.unwritable", UserFiles.reason(e)));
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
        Draft draft = contents.draft().withoutSaved(rows);
        if (draft.records().isEmpty() && contents.damaged() == 0) {
            orphan.write(draft);
            return;
        }
        List<String> buttons = List.of(Texts.get("journal.restore"), Texts.get("discard"), Texts.get("journal.later"));
        String when = LocaleText.current()
                .show(LocalDateTime.ofInstant(contents.written(), ZoneId.systemDefault())
                        .truncatedTo(ChronoUnit.SECONDS));
        String text = Texts.get(
                "journal.offer",
                draft.records().size() + contents.damaged(),
                rows.stuff().label(),
                when);
        int answer = buttons.indexOf(Screen.presenter().ask(new Presenter.Question("", text, buttons, null)));
        List<String> notes = new ArrayList<>();
        if (answer == 0) {
            host.session().commit();
            notes.addAll(draft.restore(rows));
            notes.addAll(
                    contents.damaged() == 0 ? List.of() : List.of(Texts.get("journal.damaged", contents.damaged())));
            // The old journal is cleared only once the new one has the rows.
            Optional.ofNullable(entries.get(rows)).ifPresent(DraftJournals.Member::write);
            rows.unsaved().stream().findFirst().ifPresent(host::reveal);
            host.session().inform(Texts.get("journal.restored"));
        }
        if (!notes.isEmpty()) {
            Screen.alert(Texts.get("journal.partly", String.join("\n", notes), orphan.setAside()));
        } else if (answer == 1 || (answer == 0 && DraftJournals.areWritten())) {
            orphan.write(new Draft(List.of()));
        }
    }
}
