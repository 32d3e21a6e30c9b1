package org.skang.office.internal.sheet;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.RecalcIdRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.ss.util.CellRangeAddress;
import org.skang.squeal.internal.sheet.CellFormat;
import org.skang.squeal.internal.sheet.CellRange;
import org.skang.squeal.internal.sheet.Sheet;
import org.skang.squeal.internal.sheet.SheetLimits;
import org.skang.squeal.internal.sheet.SheetMessages;
import org.skang.squeal.internal.sheet.WorkbookFile;

/** An XLS workbook. It holds the styles and the shared texts, but no sheet. */
final class XlsFile {
    private final WorkbookFile file;
    private final List<CellFormat> styles = new ArrayList<>();
    private final List<BoundSheetRecord> listed = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private boolean from1904;
    private boolean isEncrypted;
    private boolean isCalculated;

    private XlsFile(WorkbookFile file) {
        this.file = file;
    }

    static List<Sheet> sheets(WorkbookFile file) throws IOException {
        XlsFile workbook = new XlsFile(file);
        List<Sheet> sheets = new ArrayList<>();
        try (XlsRecords records = new XlsRecords(file, 0)) {
            records.nextRun();
            workbook.readOwnPart(records);
            for (int index = 0; index < workbook.listed.size(); index++) {
                BOFRecord start = records.nextRun();
                if (start == null) {
                    throw new IOException(SheetMessages.get("damage.cut"));
                }
                if (start.getType() == BOFRecord.TYPE_WORKSHEET) {
                    sheets.add(workbook.survey(records, index));
                }
            }
        }
        return sheets;
    }

    WorkbookFile file() {
        return file;
    }

    /** Programs that cannot calculate store 0 or nothing for every formula, and name no version of Excel that did. */
    boolean isCalculated() {
        return isCalculated;
    }

    String sharedText(int index) throws IOException {
        if (index < 0 || index >= texts.size()) {
            throw SheetMessages.misplaced(Integer.toString(index));
        }
        return texts.get(index);
    }

    Object number(double stored, short style) {
        int at = Short.toUnsignedInt(style);
        return Double.isFinite(stored)
                ? (at < styles.size() ? styles.get(at) : CellFormat.GENERAL).value(BigDecimal.valueOf(stored), from1904)
                : SheetMessages.errorCell("#NUM!");
    }

    private void readOwnPart(XlsRecords records) throws IOException {
        Map<Integer, String> spelt = new HashMap<>();
        List<Integer> ids = new ArrayList<>();
        for (Record each = records.next(); each != null; each = records.next()) {
            if (each instanceof BoundSheetRecord sheet) {
                listed.add(sheet);
            } else if (each instanceof SSTRecord shared) {
                IntStream.range(0, shared.getNumUniqueStrings())
                        .forEach(i -> texts.add(shared.getString(i).getString()));
            } else if (each instanceof FormatRecord format) {
                spelt.put(format.getIndexCode() & 0xFFFF, format.getFormatString());
            } else if (each instanceof ExtendedFormatRecord style) {
                ids.add(Short.toUnsignedInt(style.getFormatIndex()));
            }
            from1904 |= each instanceof DateWindow1904Record window && window.getWindowing() == 1;
            isEncrypted |= each instanceof FilePassRecord;
            isCalculated |= each instanceof RecalcIdRecord version && version.getEngineId() != 0;
        }
        listed.sort(Comparator.comparingInt(BoundSheetRecord::getPositionOfBof));
        Map<Integer, CellFormat> formats = new HashMap<>();
        ids.forEach(id -> styles.add(formats.computeIfAbsent(id, key -> CellFormat.of(key, spelt.get(key)))));
    }

    private Sheet survey(XlsRecords records, int index) throws IOException {
        List<CellRange> merges = new ArrayList<>();
        int lastRow = 0;
        boolean isInOrder = true;
        for (Record each = records.next(); each != null; each = records.next()) {
            if (each instanceof MergeCellsRecord merged) {
                for (int i = 0; i < merged.getNumAreas(); i++) {
                    CellRangeAddress area = merged.getAreaAt(i);
                    merges.add(new CellRange(
                            area.getFirstRow() + 1L,
                            area.getFirstColumn(),
                            area.getLastRow() + 1L,
                            area.getLastColumn()));
                }
                SheetLimits.checkMerges(merges.size(), file.name());
            } else if (each instanceof CellValueRecordInterface cell) {
                isInOrder &= cell.getRow() >= lastRow;
                lastRow = cell.getRow();
                isCalculated |= cell instanceof FormulaRecord formula && hasResult(formula);
            }
        }
        BoundSheetRecord sheet = listed.get(index);
        boolean streams = isInOrder;
        return new Sheet(
                sheet.getSheetname(),
                sheet.isHidden() || sheet.isVeryHidden(),
                () -> new XlsSheet(this, open(index), streams),
                () -> merges);
    }

    private static boolean hasResult(FormulaRecord formula) {
        return switch (formula.getCachedResultTypeEnum()) {
            case NUMERIC -> formula.getValue() != 0;
            case STRING -> formula.hasCachedResultString();
            default -> true;
        };
    }

    /** A workbook that is only protected against changes has a password that everyone knows, and is read from its start. */
    private XlsRecords open(int index) throws IOException {
        XlsRecords records =
                new XlsRecords(file, isEncrypted ? 0 : listed.get(index).getPositionOfBof());
        try {
            for (int runs = records.isAtOffset() ? 1 : index + 2; runs > 0; runs--) {
                records.nextRun();
            }
            return records;
        } catch (IOException | RuntimeException e) {
            records.close();
            throw e;
        }
    }
}
