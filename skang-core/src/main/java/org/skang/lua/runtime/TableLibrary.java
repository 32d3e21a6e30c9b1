package org.skang.lua.runtime;

import static org.skang.lua.runtime.LibraryFunction.define;

import java.util.function.BiPredicate;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaNumber;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** The {@code table} library. As in Lua 5.3 it reads and writes through metamethods, so it works on proxies. */
final class TableLibrary {
    private static final int MAX_UNPACKED = 1_000_000;

    private TableLibrary() {}

    static LuaTable create() {
        LuaTable library = new LuaTable();
        define(library, "insert", TableLibrary::insert);
        define(library, "remove", TableLibrary::remove);
        define(library, "concat", TableLibrary::concat);
        define(library, "sort", TableLibrary::sort);
        define(library, "unpack", TableLibrary::unpack);
        define(library, "pack", args -> new LuaTable(args.all()));
        define(library, "maxn", TableLibrary::maxn);
        return library;
    }

    private static Varargs insert(Arguments args) {
        LuaTable list = args.table(1);
        int end = length(list) + 1;
        if (args.count() != 2 && args.count() != 3) {
            throw new LuaError("wrong number of arguments to 'insert'");
        }
        int position = args.count() == 2 ? end : args.integer(2);
        args.check(position >= 1 && position <= end, 2, "position out of bounds");
        for (int i = end; i > position; i--) {
            set(list, i, get(list, i - 1));
        }
        set(list, position, args.get(args.count()));
        return LuaValue.NONE;
    }

    private static Varargs remove(Arguments args) {
        LuaTable list = args.table(1);
        int length = length(list);
        int position = args.integer(2, length);
        args.check(position == length || (position >= 1 && position <= length + 1), 2, "position out of bounds");
        LuaValue removed = get(list, position);
        for (int i = position; i < length; i++) {
            set(list, i, get(list, i + 1));
        }
        set(list, Math.max(position, length), LuaValue.NIL);
        return removed;
    }

    private static Varargs concat(Arguments args) {
        LuaTable list = args.table(1);
        LuaString separator = args.optionalString(2);
        int last = args.has(4) ? args.integer(4) : length(list);
        ByteBuilder joined = new ByteBuilder();
        for (long i = args.integer(3, 1); i <= last; i++) {
            LuaValue item = get(list, (int) i);
            if (!item.isstring()) {
                throw new LuaError("invalid value (" + item.typename() + ") at index " + i + " in table for 'concat'");
            }
            joined.append(LuaText.coerce(item));
            if (i < last) {
                joined.append(separator);
            }
        }
        return joined.build();
    }

    private static Varargs sort(Arguments args) {
        LuaTable list = args.table(1);
        BiPredicate<LuaValue, LuaValue> isLess = Comparisons::isLess;
        if (args.has(2)) {
            LuaValue comparator = args.function(2);
            isLess = (a, b) -> comparator.call(a, b).toboolean();
        }
        LuaValue[] items = slice(list, 1, Math.max(length(list), 0));
        MergeSort.sort(items, isLess);
        for (int i = 0; i < items.length; i++) {
            set(list, i + 1, items[i]);
        }
        return LuaValue.NONE;
    }

    private static Varargs unpack(Arguments args) {
        LuaTable list = args.table(1);
        int first = args.integer(2, 1);
        long count = (args.has(3) ? args.integer(3) : length(list)) - (long) first + 1;
        if (count > MAX_UNPACKED) {
            throw new LuaError("too many results to unpack");
        }
        return LuaValue.varargsOf(slice(list, first, (int) Math.max(count, 0)));
    }

    private static Varargs maxn(Arguments args) {
        double[] highest = {0};
        Iteration.forEachPair(
                args.table(1),
                (key, value) -> {
                    if (key instanceof LuaNumber) {
                        highest[0] = Math.max(highest[0], key.todouble());
                    }
                },
                LuaValue::invoke);
        return LuaValue.valueOf(highest[0]);
    }

    private static LuaValue[] slice(LuaTable list, int first, int count) {
        LuaValue[] items = new LuaValue[count];
        for (int i = 0; i < count; i++) {
            items[i] = get(list, first + i);
        }
        return items;
    }

    private static int length(LuaTable list) {
        LuaValue length = LuaNumbers.toNumber(list.len());
        if (length.isnil()) {
            throw new LuaError("object length is not a number");
        }
        return length.toint();
    }

    // With boxed keys, as the interpreter does it, so that a LuaTable subclass need not override the int forms too.
    private static LuaValue get(LuaTable list, int index) {
        return list.get(LuaValue.valueOf(index));
    }

    private static void set(LuaTable list, int index, LuaValue value) {
        list.set(LuaValue.valueOf(index), value);
    }
}
