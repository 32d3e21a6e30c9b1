package org.skang.benchmarks.probe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;

/** A relay on loopback that makes a PostgreSQL server seem far away, and counts the round trips to it. Thread-safe. */
public final class DistantServer implements AutoCloseable {
    /** A login with its settings, or the empty statement that checks a connection. Timing decides how many there are. */
    private static final Pattern UPKEEP = Pattern.compile("(?s)[\\x00p]|P.{4}\\x00(\\x00|SET lock_timeout)|Q.{4}\\x00");

    /** A request is either a series of messages that ends with this, or one that stands alone. */
    private static final String SYNC = "S\0\0\0\4";

    private static final Pattern ALONE = Pattern.compile("[\\x00pQ]");
    private static final int USUAL_PORT = 5432;

    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "distant-server");
        thread.setDaemon(true);
        return thread;
    });
    private final ServerSocket listener;
    private final String url;
    private final int delayMillis;
    private int trips;
    private int queries;
    /** The longest chain of trips in which each began after the one before had ended. */
    private int inARow;

    private int inARowBefore;

    /** One connection's latest request. */
    private static final class Request {
        /** The server may start to answer a long one before it has all been sent. */
        boolean isWhole = true;

        boolean isWaiting;
        int place;
    }

    /** Starts listening. */
    public DistantServer(String serverUrl, int delayMillis) {
        this.delayMillis = delayMillis;
        String place = serverUrl.replaceFirst("(?s).*?(//[^/]+).*", "$1");
        URI server = URI.create(place);
        try {
            listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        url = serverUrl.replace(place, "//127.0.0.1:" + listener.getLocalPort()) + (serverUrl.contains("?") ? "&" : "?")
                + "sslmode=disable";
        untilClosed(() -> {
            while (!listener.isClosed()) {
                Socket client = listener.accept();
                Socket far = new Socket(server.getHost(), server.getPort() < 0 ? USUAL_PORT : server.getPort());
                Request request = new Request();
                untilClosed(() -> pump(client, far, request, true));
                untilClosed(() -> pump(far, client, request, false));
            }
            return true;
        });
    }

    /** The server's URL by way of this. */
    public String url() {
        return url;
    }

    /** The counts since the last call: all trips, those that were no upkeep, and those that came one after another. */
    public synchronized Map<String, Integer> takeCounts() {
        Map<String, Integer> counts = Map.of("trips", trips, "queries", queries, "inARow", inARow - inARowBefore);
        trips = 0;
        queries = 0;
        inARowBefore = inARow;
        return counts;
    }

    @Override
    public void close() {
        threads.shutdown();
        try {
            listener.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each task ends with an exception when its socket is closed, which is of no interest. */
    private void untilClosed(Callable<Boolean> task) {
        threads.execute(new FutureTask<>(task));
    }

    private boolean pump(Socket from, Socket to, Request request, boolean isFromClient)
            throws IOException, InterruptedException {
        byte[] buffer = new byte[1 << 20];
        try (from;
                to) {
            to.setTcpNoDelay(true);
            for (int count = from.getInputStream().read(buffer);
                    count >= 0;
                    count = from.getInputStream().read(buffer)) {
                if (isFromClient) {
                    asked(request, new String(buffer, 0, count, ISO_8859_1));
                } else if (isAwaited(request)) {
                    Thread.sleep(delayMillis);
                    answered(request);
                }
                to.getOutputStream().write(buffer, 0, count);
            }
        }
        return true;
    }

    private synchronized void asked(Request request, String message) {
        // A client that says goodbye waits for no answer.
        if (request.isWhole && !message.startsWith("X")) {
            request.isWaiting = true;
            request.place = inARow + 1;
            trips++;
            queries += UPKEEP.matcher(message).lookingAt() ? 0 : 1;
        }
        request.isWhole = message.endsWith(SYNC)
                || (request.isWhole && ALONE.matcher(message).lookingAt());
    }

    private synchronized boolean isAwaited(Request request) {
        return request.isWaiting;
    }

    private synchronized void answered(Request request) {
        request.isWaiting = false;
        inARow = Math.max(inARow, request.place);
    }
}
