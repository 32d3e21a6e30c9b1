package org.skang.report.internal.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skang.format.FileTable;
import org.skang.report.Report;
import org.skang.report.ReportPart;
import org.skang.report.ReportParts;
import org.skang.report.ReportResult;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.PartContext;
import org.skang.report.internal.layout.PrintedFields;
import org.skang.report.internal.pdf.LineAlign;
import org.skang.report.internal.table.PrintedColumn;
import org.skang.report.internal.table.TableLayout;
import org.skang.thing.LinkPath;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.transfer.TransferOptions;

/** What {@link PdfFormat} writes. It is a class apart so that listing the formats loads no report. */
final class PdfListings {
    private PdfListings() {}

    /** As other formats do, it includes the paths through links that a window shows. */
    static long write(Rows rows, OutputStream out, TransferOptions options) throws IOException {
        Stream<Stuff> paths = LinkPath.searched(rows.stuff()).stream()
                .filter(field -> LinkPath.of(field) != null && !field.type().isContainer());
        String[] columns = (options.fields().isEmpty()
                        ? Stream.concat(PrintedFields.usual(rows).stream(), paths)
                        : options.fields().stream())
                .map(Stuff::name)
                .distinct()
                .toArray(String[]::new);
        return write(
                new Report(rows.stuff().label(), rows).add(ReportParts.table().columns(columns)), out, options);
    }

    static void write(FileTable table, OutputStream out, TransferOptions options) throws IOException {
        write(new Report(table.name(), null).add(new RecordsPart(table)), out, options);
    }

    private static long write(Report report, OutputStream out, TransferOptions options) throws IOException {
        AtomicLong written = new AtomicLong();
        ReportResult result = report.write(out, null, (title, count) -> {
            written.set(count);
            options.progress().reached(title, count);
        });
        out.flush();
        Optional.ofNullable(result.warning()).ifPresent(options.notes());
        return written.get();
    }

    /** Records have no Stuff, so each cell is its plain text. */
    private static final class RecordsPart extends ReportPart {
        private final FileTable table;

        RecordsPart(FileTable table) {
            this.table = table;
        }

        @Override
        public void layOut(PartContext context, Consumer<Band> out) {
            List<PrintedColumn> columns = table.headers().stream()
                    .map(header -> new PrintedColumn(header, LineAlign.LEFT, true, 0, null))
                    .toList();
            try (TableLayout layout = new TableLayout(context, columns, List.of())) {
                table.records().scan(record -> {
                    layout.add(
                            IntStream.range(0, columns.size())
                                    .mapToObj(record::text)
                                    .toList(),
                            List.of(),
                            List.of());
                    return true;
                });
                layout.layOut(out);
            }
        }
    }
}
