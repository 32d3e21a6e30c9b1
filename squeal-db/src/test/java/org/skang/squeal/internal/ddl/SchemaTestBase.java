package org.skang.squeal.internal.ddl;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.skang.squeal.Engine;
import org.skang.squeal.Sandbox;

/** Opens one database for a test, and removes it afterwards. */
public abstract class SchemaTestBase {
    @TempDir
    Path folder;

    protected Sandbox sandbox;
    protected SchemaFixture db;

    protected void open(Engine engine, String... statements) {
        sandbox = engine.open(folder);
        db = SchemaFixture.open(engine, sandbox, statements);
    }

    @AfterEach
    void close() {
        if (db != null) {
            db.close();
        }
        if (sandbox != null) {
            sandbox.close();
        }
    }
}
