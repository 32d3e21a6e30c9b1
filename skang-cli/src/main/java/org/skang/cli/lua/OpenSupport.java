package org.skang.cli.lua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.internal.Messages;
import org.skang.internal.Names;
import org.skang.internal.persist.SettingsFile;
import org.skang.live.Reports;
import org.skang.lua.ScriptHost;
import org.skang.squeal.Address;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.rows.BulkAccess;
import org.skang.thing.Stuff;
import org.skang.transfer.AtomicFile;
import org.skang.value.Type;
import org.skang.widget.input.InputKind;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.screen.Screen;

/** {@code skang.open.native}: the little that {@code skang open} needs and that scripts cannot do. */
public final class OpenSupport {
    static final Messages WORDS = new Messages("org.skang.cli.messages");

    private OpenSupport() {}

    /** A database's absolute path, or its URL without any password. */
    public static String locate(String place) {
        return Address.isUrl(place) || Address.hasPassword(place)
                ? Address.withoutPassword(place)
                : Path.of(place).toAbsolutePath().normalize().toString();
    }

    static LuaTable library(ScriptHost host) {
        LuaTable library = new LuaTable();
        host.define(library, "say", args -> WORDS.get(args.text(1), args.from(2).toArray()));
        DesignSupport.addTo(host, library);
        host.define(library, "caption", args -> Names.caption(args.text(1)));
        host.define(library, "declareOwnedDetails", args -> {
            args.model(1, TableRows.class, "rows").declareOwnedDetails();
            return LuaValue.NONE;
        });
        host.define(library, "locate", args -> locate(args.text(1)));
        host.define(library, "hasPassword", args -> Address.hasPassword(args.text(1)));
        host.define(library, "hasUser", args -> Address.hasUser(args.text(1)));
        host.define(
                library,
                "takesWholeRow",
                args -> InputKinds.of(args.model(1, Stuff.class, "field")).has(InputKind.Trait.WHOLE_ROW));
        host.define(
                library,
                "readSetting",
                args -> new SettingsFile(Path.of(args.text(1))).read().get(args.text(2)));
        host.define(library, "writeSetting", args -> {
            try {
                new SettingsFile(Path.of(args.text(1))).update(Collections.singletonMap(args.text(2), args.value(3)));
            } catch (UncheckedIOException e) {
                Reports.warn(String.valueOf(e.getMessage()));
            }
            return LuaValue.NONE;
        });
        host.define(library, "useInReport", args -> useInReport(args.model(1, Stuff.class, "field")));
        host.define(
                library,
                "placeOf",
                args -> requireNonNull(BulkAccess.of(args.model(1, TableRows.class, "rows")))
                        .store()
                        .connections()
                        .origin());
        host.define(
                library,
                "searchOf",
                args -> args.model(1, TableRows.class, "rows").view().search());
        host.define(
                library,
                "isFiltered",
                args -> !args.model(1, TableRows.class, "rows").view().filters().isEmpty());
        host.define(library, "copy", args -> {
            Screen.copy(args.text(1));
            return LuaValue.NONE;
        });
        host.define(library, "writeFile", args -> {
            AtomicFile.write(
                    Path.of(args.text(1)), out -> out.write(args.text(2).getBytes(UTF_8)));
            return LuaValue.NONE;
        });
        FileCopier.addTo(host, library);
        return library;
    }

    /** What a report can do with a field besides showing it; null if it should not even do that. */
    private static @Nullable String useInReport(Stuff field) {
        Type type = field.type();
        if (InputKinds.isSecret(field) || type == Type.BYTES || type.isContainer()) {
            return null;
        }
        if (field.link() != null || field.is("isKey")) {
            return "name";
        }
        if (type == Type.DATE || type == Type.DATETIME) {
            return "date";
        }
        return type.isNumeric() ? "amount" : field.get("notation") != null ? "long" : "name";
    }
}
