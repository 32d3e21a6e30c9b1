package org.skang.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The API check fails for each kind of break, and for nothing else. Each case compiles two versions of a class. */
class PromisesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A { public void m() {} }              | class A {}                                   | gone: p.A has m() void
            class A { protected void m() {} }           | class A { void m() {} }                      | gone: p.A has m() void
            class A { public void m() {} }              | class A { protected void m() {} }            | now protected: p.A has m() void
            class A { public void m() {} }              | class A { public final void m() {} }         | now final: p.A has m() void
            class A { public void m() {} }              | class A { public static void m() {} }        | gone: p.A has m() void
            class A { public void m(int[] i) {} }       | class A { @Internal public void m(int[] i) {} } | gone: p.A has m(int[]) void
            class A { public void m(int... i) {} }      | class A { public void m(int[] i) {} }        | gone: p.A has m(int...) void
            class A { public void m() {} }              | class A { public void m() throws Exception {} } | gone: p.A has m() void
            class A { public int f; }                   | class A { public final int f = 1; }          | now final: p.A has f int
            class A { public List<String> f; }          | class A { public List<Long> f; }             | gone: p.A has f List<String>
            class A<T> {}                               | class A<T extends Number> {}                 | gone: p.A is class<T>
            class A {}                                  | final class A {}                             | now final: p.A is class
            class A {}                                  | abstract class A {}                          | now abstract: p.A is class
            class A {}                                  | class A { public A(int i) {} }               | gone: p.A has new()
            class A implements Cloneable {}             | class A {}                                   | gone: p.A extends Cloneable
            class A extends B {} class B { public int f; } | class A extends B {} class B {}           | gone: p.A has f int
            interface A {}                              | sealed interface A {} record B() implements A {} | now final: p.A is interface
            interface A {}                              | interface A { void m(); }                    | new abstract method: p.A requires m()
            interface A {}                              | interface A { @Internal void m(); }          | new abstract method: p.A requires m()
            interface A {}                              | interface A extends Runnable {}              | new abstract method: p.A requires run()
            interface A { default void m() {} }         | interface A { void m(); }                    | new abstract method: p.A requires m()
            abstract class A {}                         | abstract class A { abstract void m(); }      | new abstract method: p.A requires m()
            enum A { X, Y }                             | enum A { X }                                 | gone: p.A static Y p.A
            """)
    void aBreakIsNamed(String before, String after, String problem) throws Exception {
        assertThat(broken(before, after)).containsExactly(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A {}                           | class A implements Cloneable { public void m() {} }
            final class A {}                     | class A {}
            class A { protected void m() {} }    | class A { public void m() {} }
            class A { public void m() {} }       | class A extends B {} class B { public void m() {} }
            class A { public int size() { return 0; } } | class A extends ArrayList<String> {}
            interface A { void m(); }            | interface A { default void m() {} default void n() {} }
            abstract class A { A() {} }          | abstract class A { A() {} public abstract void m(); }
            abstract class A { A() {} public final void m() {} } | abstract class A { protected A() {} public final void m() {} }
            final class A { protected int f; }   | final class A {}
            """)
    void aCompatibleChangePasses(String before, String after) throws Exception {
        assertThat(broken(before, after)).isEmpty();
    }

    @Test
    void whatWasOnceOpenedStaysOpen() {
        List<String> promised = List.of("A is class {final}", "A is class", "A has m() void");
        assertThat(Promises.broken(promised, List.of("A is class", "A has m() void {final}")))
                .containsExactly("now final: A has m() void");
        assertThat(Promises.broken(promised, List.of("A is class {final}", "A has m() void")))
                .containsExactly("now final: A is class");
    }

    @Test
    void aLuaFunctionCannotGo() throws IOException {
        Path file = Files.writeString(folder.resolve("a.lua"), "---@class a\n---@field f fun()\n---@field g? fun()\n");
        List<String> before = ScriptApi.lua(folder);
        Files.writeString(file, "---@class a\n---@field f fun()\n---@field h fun()\n");
        assertThat(Promises.broken(before, ScriptApi.lua(folder))).containsExactly("gone: lua:a has g");
    }

    private List<String> broken(String before, String after) throws Exception {
        JavaApi present = compile("after", after);
        return Promises.broken(
                compile("before", before).declared,
                Stream.concat(present.declared.stream(), present.inherited.stream())
                        .toList());
    }

    private JavaApi compile(String version, String declaration) throws IOException, ClassNotFoundException {
        Path classes = Files.createDirectory(folder.resolve(version));
        Path source = Files.writeString(
                classes.resolve("A.java"),
                "package p; import java.util.*; import org.skang.internal.Internal; public " + declaration);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", classes.toString(), source.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            return new JavaApi(new ClassFileImporter().importPath(classes), loader);
        }
    }
}
