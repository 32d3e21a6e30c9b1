package org.skang.widget.internal.recovery;

import java.awt.EventQueue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.skang.internal.UserFiles;
import org.skang.internal.persist.Journal;
import org.skang.thing.Draft;

/**
 * This process's journals: one for each table, whichever windows edit it, so that a window which takes over another's
 * rows takes over its journal. It is used on the event thread, and writes on a thread of its own.
 */
public final class DraftJournals {
    private static final Map<String, DraftJournals> KEPT = new HashMap<>();
    private static final ExecutorService WRITER = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "skang-journal");
        thread.setDaemon(true);
        return thread;
    });

    private static volatile boolean hasFailed;

    private final String origin;
    private final Journal journal;
    private boolean hasRecords;
    private final List<Member> entries = new ArrayList<>();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(DraftJournals::writeLastKeystrokes, "skang-journal-exit"));
    }

    private DraftJournals(String origin) {
        this.origin = origin;
        journal = Journal.start(folder(), origin);
    }

    /** Where journals are. */
    public static Path folder() {
        return UserFiles.data().resolve("drafts");
    }

    /** Whether this process already has a journal for these rows. */
    public static boolean isKept(String origin) {
        return KEPT.containsKey(origin);
    }

    /** Adds a window's rows to their table's journal. */
    public static Member join(String origin, Supplier<Draft> snapshot, Consumer<String> onFailure) {
        DraftJournals drafts = KEPT.computeIfAbsent(origin, DraftJournals::new);
        Member entry = drafts.new Member(snapshot, onFailure);
        drafts.entries.add(entry);
        return entry;
    }

    /** Waits a moment for what has been handed over to be written, and returns whether it was. */
    public static boolean areWritten() {
        return finishes(CompletableFuture.runAsync(() -> {}, WRITER)) && !hasFailed;
    }

    /** Lets go of the journals that no window uses, as the end of the process would. */
    public static void releaseUnused() {
        for (DraftJournals drafts : List.copyOf(KEPT.values())) {
            if (drafts.entries.isEmpty() && KEPT.remove(drafts.origin) != null) {
                areWritten();
                try {
                    drafts.journal.close();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }

    private static void writeLastKeystrokes() {
        finishes(CompletableFuture.runAsync(
                () -> KEPT.values()
                        .forEach(drafts -> drafts.entries.stream().findFirst().ifPresent(Member::write)),
                EventQueue::invokeLater));
        areWritten();
    }

    private static boolean finishes(CompletableFuture<?> work) {
        return work.handle((done, failure) -> failure == null)
                .completeOnTimeout(false, 2, TimeUnit.SECONDS)
                .join();
    }

    /** One window's part. */
    public final class Member {
        private final Supplier<Draft> snapshot;
        private final Consumer<String> onFailure;
        private boolean isClean;

        private Member(Supplier<Draft> snapshot, Consumer<String> onFailure) {
            this.snapshot = snapshot;
            this.onFailure = onFailure;
            isClean = true;
        }

        /** Notes whether the rows are all saved, and writes if they have just become so. */
        public void update(boolean clean) {
            boolean wasClean = isClean;
            isClean = clean;
            if (clean && !wasClean) {
                write();
            }
        }

        /** Brings the file up to date and waits for that, if it holds rows that a crash would offer. */
        public void flush() {
            if (hasRecords) {
                isClean = false;
                write();
                areWritten();
            }
        }

        /** Writes what is unsaved now. */
        public void write() {
            // Two windows may show the very same rows.
            List<Map<?, ?>> records = entries.stream()
                    .map(entry -> entry.snapshot.get().records())
                    .distinct()
                    .flatMap(List::stream)
                    .toList();
            hasRecords = !records.isEmpty();
            WRITER.execute(() -> {
                try {
                    journal.write(new Draft(records));
                    hasFailed = false;
                } catch (IOException e) {
                    hasFailed = true;
                    EventQueue.invokeLater(() -> onFailure.accept(UserFiles.reason(e)));
                }
            });
        }

        /** Ends this part. Its last state stays on disk until another window writes. */
        public void leave() {
            write();
            entries.remove(this);
        }
    }
}
