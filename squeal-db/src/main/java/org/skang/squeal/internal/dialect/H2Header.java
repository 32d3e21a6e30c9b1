package org.skang.squeal.internal.dialect;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.InvocationTargetException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;

/**
 * Points an H2 file's header at its latest commit. When H2 2.5.250 and 2.5.252 reuse space in the file, they write a
 * header that names the commit before, and recovery after a kill then stops there. No public method writes the header.
 */
final class H2Header {
    private static final List<String> FAULTY_VERSIONS = List.of("2.5.250", "2.5.252");

    private H2Header() {}

    /** Takes a connection to a file in this process. */
    static void bringUpToDate(Connection connection) throws SQLException {
        if (!FAULTY_VERSIONS.contains(
                connection.getMetaData().getDriverVersion().replaceFirst(" .*", ""))) {
            return;
        }
        try {
            Object store = call(connection.unwrap(Connection.class), "getSession");
            // With AUTO_SERVER, another process may hold the file.
            if (call(store, "isRemote").equals(true)) {
                return;
            }
            for (String step : List.of("getDatabase", "getStore", "getMvStore", "getFileStore")) {
                store = call(store, step);
            }
            if (call(store, "isReadOnly").equals(false)) {
                writeIfBehind(store);
            }
        } catch (InvocationTargetException e) {
            throw new SQLException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new SQLException(e);
        }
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
