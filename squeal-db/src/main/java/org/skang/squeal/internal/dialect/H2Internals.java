package org.skang.squeal.internal.dialect;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.InvocationTargetException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;

/**
 * Keeps an H2 file safe in the ways that SQL does not offer, or not to every user. Each method does nothing if another
 * process holds the file, as one may with AUTO_SERVER.
 */
final class H2Internals {
    private static final List<String> FAULTY_VERSIONS = List.of("2.5.250", "2.5.252");

    private H2Internals() {}

    private interface Step {
        void run(Object database) throws ReflectiveOperationException;
    }

    /**
     * Points the file's header at its latest commit. When H2 2.5.250 and 2.5.252 reuse space in the file, they write a
     * header that names the commit before, and recovery after a kill then stops there. No public method writes the header.
     */
    static void updateHeader(Connection connection) throws SQLException {
        if (FAULTY_VERSIONS.contains(connection.getMetaData().getDriverVersion().replaceFirst(" .*", ""))) {
            withDatabase(connection, database -> {
                Object store = call(call(call(database, "getStore"), "getMvStore"), "getFileStore");
                if (call(store, "isReadOnly").equals(false)) {
                    writeIfBehind(store);
                }
            });
        }
    }

    /** Makes the settings that an administrator's URL has. */
    static void makeSafe(Connection connection) throws SQLException {
        withDatabase(connection, database -> {
            set(call(database, "getTraceSystem"), "setLevelFile", 0);
            if (call(database, "isReadOnly").equals(false)) {
                set(database, "setWriteDelay", 0);
                set(database, "setRetentionTime", H2Engine.RETENTION_MILLIS);
            }
        });
    }

    /** Forces the file to the disk. */
    static void sync(Connection connection) throws SQLException {
        withDatabase(connection, database -> call(database, "sync"));
    }

    private static void withDatabase(Connection connection, Step step) throws SQLException {
        try {
            Object session = call(connection.unwrap(Connection.class), "getSession");
            if (call(session, "isRemote").equals(false)) {
                step.run(call(session, "getDatabase"));
            }
        } catch (InvocationTargetException e) {
            throw new SQLException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new SQLException(e);
        }
    }

    private static void set(Object target, String method, int value) throws ReflectiveOperationException {
        target.getClass().getMethod(method, int.class).invoke(target, value);
    }

    private static void writeIfBehind(Object store) throws ReflectiveOperationException {
        Class<?> writer = store.getClass().getSuperclass();
        Lock lock = (Lock)
                opened(writer.getSuperclass().getDeclaredField("saveChunkLock")).get(store);
        lock.lock();
        try {
            Map<?, ?> header = (Map<?, ?>) call(store, "getStoreHeader");
            if (!call(store, "lastChunkVersion").equals(header.get("version"))) {
                opened(writer.getDeclaredMethod("writeStoreHeader")).invoke(store);
            }
        } finally {
            lock.unlock();
        }
    }

    private static Object call(Object target, String method) throws ReflectiveOperationException {
        return target.getClass().getMethod(method).invoke(target);
    }

    private static <T extends AccessibleObject> T opened(T member) {
        member.setAccessible(true);
        return member;
    }
}
