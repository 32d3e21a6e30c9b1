package org.skang.lua;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.TemporalAccessor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaInteger;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.skang.internal.Internal;
import org.skang.internal.Peered;
import org.skang.live.Subscription;
import org.skang.lua.runtime.LuaText;
import org.skang.thing.Keyed;
import org.skang.thing.Parent;
import org.skang.thing.PendingKey;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.RowChange;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.WriteException;
import org.skang.value.Bytes;
import org.skang.value.Command;
import org.skang.value.IsoText;
import org.skang.value.Numbers;
import org.skang.value.Unparsed;

/**
 * Converts values between Java and one Lua state, without loss.
 *
 * <p>Dates become ISO text, and numbers of more than 15 digits become strings. A parent, rows or Stuff becomes its one
 * proxy. A plain Lua table is a live {@link Map} in Java, and a Lua function is a {@link Command}.
 */
public final class Bridge {
    private static final long LONGEST_NUMBER = 999_999_999_999_999L;

    /** Counts and codes repeat from row to row, and Java shares only those below 128. */
    private static final Long[] SMALL_NUMBERS =
            LongStream.range(0, 1024).boxed().toArray(Long[]::new);

    /** Ten to this power is the largest that a double holds exactly. */
    private static final int MOST_EXACT_PLACES = 22;

    private final ScriptHost host;
    private final Map<Class<?>, Function<Object, LuaValue>> converters = new LinkedHashMap<>();
    private final TextCache texts = new TextCache(UnaryOperator.identity());
    final TextCache names = new TextCache(String::intern);
    final ParentProxy parents;
    final Attributes attributes;
    private final RowsProxy rows;
    private final KeyedProxy keyed;
    private final StuffProxy stuffs;
    private final ProblemTables problems;

    private enum Nothing {
        NULL
    }

    Bridge(ScriptHost host) {
        this.host = host;
        attributes = new Attributes(host);
        parents = new ParentProxy(host);
        rows = new RowsProxy(host);
        keyed = new KeyedProxy(host);
        stuffs = new StuffProxy(host);
        problems = new ProblemTables(host);
    }

    /** Says how instances of a class become Lua values. For one that is {@link Peered} it is asked only once. */
    public <T> void register(Class<T> kind, Function<T, LuaValue> converter) {
        converters.put(kind, value -> converter.apply(kind.cast(value)));
    }

    /** An empty table that stands for a Java object, with the metamethods in {@code handlers}. */
    public LuaTable proxy(Object model, LuaTable handlers) {
        return ModelMetatable.attach(new LuaTable(), model, handlers, key -> LuaValue.NIL);
    }

    /** A table that stands for null, where a nil would leave its key out of a table. */
    @Internal
    public LuaTable nullProxy(LuaTable handlers) {
        return proxy(Nothing.NULL, handlers);
    }

    /** Makes a table the proxy of a parent. A metatable that it has keeps working for keys that are not Things. */
    public LuaTable adopt(LuaTable table, Parent parent) {
        return parents.adopt(table, parent);
    }

    /** A proxy for rows, with more methods than all rows have, and more fields in its metatable. */
    @Internal
    public LuaTable rowsProxy(Rows model, LuaTable moreMethods, UnaryOperator<LuaValue> metafields) {
        return rows.create(model, moreMethods, metafields);
    }

    /** The Lua form of the values that most fields hold; null for any other. It tests for no interface, which is slow. */
    static @Nullable LuaValue simpleToLua(@Nullable Object value) {
        if (value instanceof Long whole && -LONGEST_NUMBER <= whole && whole <= LONGEST_NUMBER) {
            return LuaInteger.valueOf(whole.longValue());
        }
        if (value instanceof String text) {
            return LuaText.of(text);
        }
        if (value instanceof Number number) {
            return number(number);
        }
        if (value instanceof Boolean truth) {
            return LuaValue.valueOf(truth);
        }
        if (value instanceof LocalDate day) {
            return LuaText.of(day.toString());
        }
        return value == null ? LuaValue.NIL : null;
    }

    /** The Lua form of a Java value. */
    public LuaValue toLua(@Nullable Object value) {
        LuaValue simple = simpleToLua(value);
        return simple != null ? simple : compositeToLua(requireNonNull(value));
    }

    private LuaValue compositeToLua(Object value) {
        if (value instanceof Row row) {
            return row.peer() instanceof LuaValue known ? known : parents.create(row);
        }
        if (value instanceof LuaValue already) {
            return already;
        }
        if (value instanceof LuaBacked backed) {
            return backed.lua();
        }
        if (value instanceof Peered peered) {
            if (peered.peer() == null) {
                peered.setPeer(convert(value));
            }
            return (LuaValue) requireNonNull(peered.peer());
        }
        return convert(value);
    }

    /** The Java form of a Lua value. A string that is not UTF-8 becomes {@link Bytes}, so it is never garbled. */
    public @Nullable Object toJava(LuaValue value) {
        if (value instanceof LuaInteger whole) {
            return whole.v >= 0 && whole.v < SMALL_NUMBERS.length ? SMALL_NUMBERS[whole.v] : Long.valueOf(whole.v);
        }
        if (value instanceof ParentTable table && table.parentIfBare() != null) {
            return table.parentIfBare();
        }
        return switch (value.type()) {
            case LuaValue.TNIL -> null;
            case LuaValue.TBOOLEAN -> value.toboolean();
            case LuaValue.TNUMBER -> number(value.todouble());
            case LuaValue.TSTRING -> text(value.checkstring());
            case LuaValue.TFUNCTION -> new LuaCommand(host, value);
            case LuaValue.TTABLE ->
                value.getmetatable() instanceof ModelMetatable meta
                        ? (meta.model == Nothing.NULL ? null : meta.model)
                        : new TableMap(this, value.checktable());
            default -> value;
        };
    }

    /** The attributes in a table such as {@code {'age', min = 0}}, as Stuff takes them. The name is under {@code names}. */
    @Internal
    public Map<String, @Nullable Object> attributesOf(LuaTable declaration) {
        return new Declaration(host, declaration).attributes();
    }

    private static LuaValue numberOrDigits(BigDecimal decimal) {
        BigDecimal digits = decimal.stripTrailingZeros();
        boolean fits = Math.max(digits.precision(), digits.precision() - digits.scale()) <= Numbers.DOUBLE_DIGITS
                && digits.scale() < 300;
        return fits ? LuaValue.valueOf(Double.parseDouble(digits.toString())) : LuaText.of(decimal.toPlainString());
    }

    private static LuaValue number(Number number) {
        if (number instanceof Double binary) {
            return LuaValue.valueOf(binary);
        }
        if (number instanceof BigDecimal amount
                && amount.precision() <= Numbers.DOUBLE_DIGITS
                && amount.scale() >= 0
                && amount.scale() <= MOST_EXACT_PLACES) {
            return LuaValue.valueOf(amount.doubleValue());
        }
        BigDecimal decimal = Numbers.decimal(number);
        return decimal == null ? LuaValue.valueOf(number.doubleValue()) : numberOrDigits(decimal);
    }

    private static Object number(double number) {
        return number == Math.rint(number) && Math.abs(number) <= LONGEST_NUMBER
                ? (Object) (long) number
                : (Object) number;
    }

    private Object text(LuaString string) {
        String text = texts.toJava(string);
        if (text.indexOf('\uFFFD') < 0 || LuaText.of(text).raweq(string)) {
            return text;
        }
        byte[] bytes = new byte[string.length()];
        string.copyInto(0, bytes, 0, bytes.length);
        return Bytes.of(bytes);
    }

    private LuaValue convert(Object value) {
        if (value instanceof PendingKey) {
            return LuaValue.NIL;
        }
        if (value instanceof TemporalAccessor || value instanceof Unparsed) {
            return LuaText.of(IsoText.of(value));
        }
        if (value instanceof Bytes bytes) {
            return LuaString.valueUsing(bytes.toArray());
        }
        for (Map.Entry<Class<?>, Function<Object, LuaValue>> converter : converters.entrySet()) {
            if (converter.getKey().isInstance(value)) {
                return converter.getValue().apply(value);
            }
        }
        return value instanceof Peered ? proxyFor(value) : structure(value);
    }

    private LuaValue proxyFor(Object value) {
        if (value instanceof Parent parent) {
            return parents.create(parent);
        }
        if (value instanceof Keyed table) {
            return keyed.create(table);
        }
        return value instanceof Rows any
                ? rows.create(any, new LuaTable(), key -> LuaValue.NIL)
                : stuffs.create((Stuff) value);
    }

    private LuaValue structure(Object value) {
        if (value instanceof List<?> items) {
            return LuaValue.listOf(items.stream().map(this::toLua).toArray(LuaValue[]::new));
        }
        if (value instanceof Map<?, ?> map) {
            LuaTable table = new LuaTable();
            map.forEach((key, item) -> table.rawset(toLua(key), toLua(item)));
            return table;
        }
        if (value instanceof Command command) {
            return host.function("command", args -> command.run(args.from(1)));
        }
        if (value instanceof Subscription subscription) {
            return host.function("cancel", args -> {
                subscription.cancel();
                return LuaValue.NONE;
            });
        }
        if (value instanceof RowChange change) {
            return WriteRules.change(host, change);
        }
        if (value instanceof Problem problem) {
            return problems.problem(problem, null);
        }
        return value instanceof WriteException failure ? problems.failure(failure) : proxy(value, new LuaTable());
    }

    /** {@code true}, or {@code false} and the problems, with paths from {@code asked}: what {@code isValid} returns. */
    @Internal
    public Varargs verdict(List<Problem> found, Object asked) {
        return found.isEmpty()
                ? LuaValue.TRUE
                : LuaValue.varargsOf(
                        LuaValue.FALSE,
                        toLua(found.stream()
                                .map(problem -> problems.problem(problem, asked))
                                .toList()));
    }
}
