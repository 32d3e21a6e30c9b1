package org.skang.office.internal.access;

import com.healthmarketscience.jackcess.PropertyMap;
import com.healthmarketscience.jackcess.complex.Attachment;
import com.healthmarketscience.jackcess.complex.ComplexDataType;
import com.healthmarketscience.jackcess.complex.ComplexValue;
import com.healthmarketscience.jackcess.complex.ComplexValueForeignKey;
import com.healthmarketscience.jackcess.complex.SingleValue;
import com.healthmarketscience.jackcess.complex.Version;
import com.healthmarketscience.jackcess.impl.complex.MultiValueColumnInfoImpl;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.format.RecordScanner;
import org.skang.format.SourceTable;
import org.skang.value.Bytes;
import org.skang.value.Type;

/** The table for a field that holds several things: attachments, values, or the earlier versions of a text. */
final class ValuesTable {
    private final AccessFile file;
    private final AccessColumn complex;
    private final List<AccessColumn> owner;
    private final String ownerName;
    private final List<SourceTable.Field> fields = new ArrayList<>();

    /** {@code owner} is the columns that tell the rows of the field's own table apart. */
    ValuesTable(AccessFile file, AccessColumn complex, List<AccessColumn> owner) {
        this.file = file;
        this.complex = complex;
        this.owner = owner;
        ownerName = complex.column.getTable().getName();
    }

    SourceTable table(Set<String> taken, LeftBehind left) throws IOException {
        List<String> link =
                owner.stream().map(column -> ownerName + "_" + column.name()).toList();
        for (AccessColumn column : owner) {
            fields.add(column.field(link.get(fields.size()), true, false, null, ""));
        }
        String name = unusedName(taken);
        String description = complex.property(PropertyMap.DESCRIPTION_PROP);
        List<SourceTable.Reference> references = List.of(new SourceTable.Reference(
                link, ownerName, owner.stream().map(AccessColumn::name).toList(), "CASCADE", "CASCADE"));
        if (complex.column.getComplexInfo() instanceof MultiValueColumnInfoImpl info) {
            AccessColumn value = new AccessColumn(info.getValueColumn());
            value.column.getTable().forEach(row -> value.survey(row.get(value.name())));
            ValueList list = ValueList.of(complex);
            fields.add(value.field("Value", true, false, null, list.addTo("", left)));
            String check = list.check("Value", value.type());
            return new SourceTable(
                    name,
                    description,
                    fields,
                    fields.stream().map(SourceTable.Field::name).toList(),
                    List.of(),
                    references,
                    check == null ? Map.of() : Map.of(name + "_Value_list", check),
                    records(each -> Collections.singletonList(value.cell(((SingleValue) each).get()))));
        }
        fields.add(new SourceTable.Field("id", Type.INTEGER, Integer.SIZE, -1, true, true, null, ""));
        boolean isHistory = complex.column.getComplexInfo().getType() == ComplexDataType.VERSION_HISTORY;
        add(isHistory ? "Value" : "FileName", Type.STRING);
        add(isHistory ? "Modified" : "FileData", isHistory ? Type.DATETIME : Type.BYTES);
        return new SourceTable(
                name,
                description,
                fields,
                List.of("id"),
                List.of(new SourceTable.Lookup(link, false)),
                references,
                Map.of(),
                records(each -> each instanceof Version version
                        ? Arrays.asList((long) each.getId().get(), version.getValue(), version.getModifiedLocalDate())
                        : Arrays.asList(
                                (long) each.getId().get(), ((Attachment) each).getFileName(), content((Attachment)
                                        each))));
    }

    private void add(String name, Type type) {
        fields.add(new SourceTable.Field(name, type, name.equals("FileName") ? 255 : -1, -1, false, false, null, ""));
    }

    /** A history's own name is a GUID, so it is called after the text that it belongs to. */
    private String unusedName(Set<String> taken) {
        String wanted = ownerName + "_"
                + complex.column.getTable().getColumns().stream()
                        .filter(text -> complex.column.equals(text.getVersionHistoryColumn()))
                        .map(text -> text.getName() + "_history")
                        .findFirst()
                        .orElse(complex.name());
        String name = wanted;
        for (int copy = 2; !taken.add(name); copy++) {
            name = wanted + "_" + copy;
        }
        return name;
    }

    private RecordScanner records(AccessFile.Reading<ComplexValue, List<@Nullable Object>> ownCells) {
        return file.records(ownerName, row -> {
            Set<List<@Nullable Object>> records = new LinkedHashSet<>();
            ComplexValueForeignKey values = row.getForeignKey(complex.name());
            for (ComplexValue value : values == null ? List.<ComplexValue>of() : values.getValues()) {
                List<@Nullable Object> cells = AccessTable.cells(owner, row);
                cells.addAll(ownCells.from(value));
                records.add(cells);
            }
            return List.copyOf(records);
        });
    }

    /** The packed form states the length that it unpacks to. */
    private @Nullable Bytes content(Attachment attachment) throws IOException {
        byte[] packed = attachment.getEncodedFileData();
        if (packed == null) {
            return null;
        }
        file.checkSize(
                ownerName,
                ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN).getInt(Integer.BYTES));
        return Bytes.of(attachment.getFileData());
    }
}
