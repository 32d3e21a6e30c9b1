package org.skang.squeal.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.format.FileFormat;
import org.skang.format.FileFormats;
import org.skang.format.ReadableFormat;
import org.skang.format.SourceFile;
import org.skang.format.WritableFormat;
import org.skang.squeal.internal.sheet.SheetMessages;
import org.skang.transfer.TransferOptions;

/** Picks one of the installed formats for a file, in the order that {@link ReadableFormat} describes. */
final class FormatChooser {
    private static final int SIGNATURE_BYTES = 512;

    private FormatChooser() {}

    static ReadableFormat toRead(SourceFile file, TransferOptions options) throws IOException {
        List<ReadableFormat> formats = FileFormats.readable();
        String asked = options.format();
        if (asked != null) {
            return called(asked, formats, "format.unreadable");
        }
        ReadableFormat found = detect(file, formats);
        if (FileKinds.hasWorkbookName(file.name())
                && Files.size(file.path()) > 0
                && !found.equals(byExtension(file.name(), formats).orElse(found))) {
            options.notes().accept(SheetMessages.get("note.misnamed", file.name(), found.name()));
        }
        return found;
    }

    private static ReadableFormat detect(SourceFile file, List<ReadableFormat> formats) throws IOException {
        byte[] start;
        try (InputStream content = Files.newInputStream(file.path())) {
            start = content.readNBytes(SIGNATURE_BYTES);
        }
        List<ReadableFormat> signed = formats.stream()
                .filter(format -> startsWith(start, format.signature()))
                .toList();
        if (!signed.isEmpty()) {
            return amongSigned(file, signed);
        }
        FileKinds.refuseBinary(file.name(), start);
        refuseUnreadable(file.name(), start, formats);
        Optional<ReadableFormat> named = byExtension(file.name(), formats);
        // Some programs save separated text under a binary format's extension.
        ReadableFormat found = named.isPresent()
                ? named.filter(format -> format.signature().length == 0).orElseGet(CsvFormat::new)
                : recognizing(file, formats);
        if (found instanceof SeparatedFormat) {
            FileKinds.refuseMarkup(file.name(), start);
        }
        return found;
    }

    private static ReadableFormat recognizing(SourceFile file, List<ReadableFormat> formats) throws IOException {
        for (ReadableFormat format : formats) {
            if (format.recognizes(file)) {
                return format;
            }
        }
        return new CsvFormat();
    }

    /** Workbooks in ZIP files go by their content. A plugin's ZIP file goes by its name. */
    private static ReadableFormat amongSigned(SourceFile file, List<ReadableFormat> signed) throws IOException {
        Optional<ReadableFormat> named = byExtension(file.name(), signed);
        boolean isZip = signed.stream().anyMatch(XlsxFormat.class::isInstance);
        String kind =
                isZip && (named.isEmpty() || FileKinds.hasWorkbookName(file.name())) ? FileKinds.ofZip(file) : null;
        if (kind == null) {
            return named.orElse(signed.get(0));
        }
        return named.filter(format -> !format.extensions().contains("xlsx")
                        && !format.extensions().contains("ods"))
                .or(() -> byExtension("." + kind, signed))
                .orElseThrow(() -> SheetMessages.error("unsupported", file.name()));
    }

    /** The format to export in. A null file stands for a stream, which like a pipe or device takes CSV by default. */
    static WritableFormat toWrite(@Nullable Path file, @Nullable String asked) {
        if (asked != null) {
            return called(asked, FileFormats.writable(), "format.unwritable");
        }
        if (file == null) {
            return new CsvFormat();
        }
        Optional<WritableFormat> named = byExtension(file.toString(), FileFormats.writable());
        if (named.isEmpty() && (!Files.exists(file) || Files.isRegularFile(file))) {
            throw TransferMessages.error(
                    "file.format",
                    file,
                    alternatives(FileFormats.writableExtensions().stream().map("."::concat)));
        }
        return named.orElseGet(CsvFormat::new);
    }

    /** Names the cause for gzip and write-only formats, which would otherwise fail as bad text. */
    private static void refuseUnreadable(String name, byte[] start, List<ReadableFormat> formats) {
        String magic = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));

        boolean isWriteOnly = byExtension(name, formats).isEmpty()
                && byExtension(name, FileFormats.writable()).isPresent();
        if (isWriteOnly || magic.startsWith("1f8b")) {
            throw TransferMessages.error(
                    isWriteOnly ? "file.writeOnly" : "file.binary",
                    name,
                    alternatives(formats.stream().map(FileFormat::name)));
        }
    }

    private static <T extends FileFormat> T called(String asked, List<T> formats, String message) {
        return byExtension("." + asked, formats)
                .orElseThrow(() -> TransferMessages.error(
                        message,
                        asked,
                        alternatives(formats.stream()
                                .map(format -> format.extensions().get(0)))));
    }

    private static <T extends FileFormat> Optional<T> byExtension(String fileName, List<T> formats) {
        String folded = fileName.toLowerCase(Locale.ROOT);
        return formats.stream()
                .filter(format -> format.extensions().stream().anyMatch(extension -> folded.endsWith("." + extension)))
                .findFirst();
    }

    private static boolean startsWith(byte[] start, byte[] signature) {
        return signature.length > 0
                && Arrays.equals(start, 0, Math.min(start.length, signature.length), signature, 0, signature.length);
    }

    /** "a, b or c". */
    private static String alternatives(Stream<String> each) {
        List<String> all = each.distinct().toList();
        int last = all.size() - 1;
        return last < 1
                ? String.join("", all)
                : TransferMessages.get("or", String.join(", ", all.subList(0, last)), all.get(last));
    }
}
