package org.skang.squeal.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.skang.format.RecordScanner;
import org.skang.transfer.AtomicFile;
import org.skang.transfer.TransferOptions;

@DisabledOnOs(OS.WINDOWS)
class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void aLinkStaysALinkAndTheFileKeepsItsPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("private.csv"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
        AtomicFile.write(link, out -> out.write('n'));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("n");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void aFailureNamesItsCauseAndLeavesNothingBehind() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new UncheckedIOException(new IOException("No space left on device"));
                }))
                .hasMessage("Cannot write " + file + ": No space left on device");
        assertThatThrownBy(() -> AtomicFile.write(folder, out -> {})).hasMessageEndingWith("it is a folder");
        assertThatThrownBy(() -> AtomicFile.write(folder.resolve("none/a.csv"), out -> {}))
                .hasMessageEndingWith("there is no such folder");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.csv");
    }

    @Test
    void aPipeIsWrittenInPlaceAndCanBeScannedTwice() throws IOException, InterruptedException {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        CompletableFuture<Void> writing = CompletableFuture.runAsync(
                () -> AtomicFile.write(pipe, out -> out.write("{\"a\": 1}\n{\"a\": 2}\n".getBytes(UTF_8))));
        try (InputFile input = InputFile.open(pipe, new TransferOptions(), name -> false)) {
            RecordScanner records = input.source().records();
            assertThat(records.head(9)).map(record -> record.text(0)).containsExactly("1", "2");
            assertThat(records.head(9)).hasSize(2);
        }
        writing.join();
        assertThat(Files.isRegularFile(pipe)).isFalse();
        assertThatThrownBy(() -> InputFile.open(folder, new TransferOptions(), name -> false))
                .hasMessageEndingWith("it is a folder");
    }
}
