package org.skang.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.skang.benchmarks.Comparison.Side;
import org.skang.benchmarks.Comparison.Sides;
import org.skang.benchmarks.Tables.Table;

/** The sides of the report cases. Each PDF is read back, and must end with the table's total. */
record ReportSides(Programs run, Tables tables) {
    static final String PAGES = "pages";
    private static final String HEAP = "-Xmx128m";
    private static final Pattern AMOUNT = Pattern.compile("\\d[\\d,.\\h]*[.,]\\d\\d$", Pattern.MULTILINE);

    /** Skang beside JasperReports, whose design is compiled beforehand as an application would ship it. */
    Sides besideJasper(String name, int size) throws SQLException, IOException {
        Table table = tables.filled(size);
        Path compiled = tables.folder().resolve(name + ".jasper");
        Path file = tables.folder().resolve(name + "-jasper.pdf");
        run.jasper("compile", name, compiled);
        return new Sides(
                skang(name, table),
                checked(table, file, () -> run.jasper("fill", compiled, table.url(), table.name(), file)));
    }

    /** The listing beside itself on a tenth of the rows, in the same heap. */
    Sides besideATenth(int size) throws SQLException {
        return new Sides(skang("listing", tables.filled(size)), skang("listing", tables.filled(size / 10)));
    }

    private Side skang(String name, Table table) {
        Path file = tables.folder().resolve(name + "-skang.pdf");
        return checked(table, file, () -> run.skangWith(HEAP, run.script(name), table.url(), table.name(), file));
    }

    private Side checked(Table table, Path file, Side side) {
        return () -> {
            Files.deleteIfExists(file);
            Map<String, Double> figures = side.run();
            try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
                PDFTextStripper reader = new PDFTextStripper();
                reader.setSortByPosition(true);
                reader.setStartPage(pdf.getNumberOfPages());
                String text = reader.getText(pdf);
                String cents = String.format(Locale.ROOT, "%03d", tables.cents(table));
                if (AMOUNT.matcher(text)
                        .results()
                        .noneMatch(
                                amount -> amount.group().replaceAll("\\D", "").equals(cents))) {
                    throw new IllegalStateException(file + " does not end with a total of " + cents + " cents");
                }
                figures.put(PAGES, (double) pdf.getNumberOfPages());
            }
            return figures;
        };
    }
}
