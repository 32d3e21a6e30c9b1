package org.skang.squeal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A loopback proxy in front of a test server, which can fail as a network or a server does. */
public final class Relay implements AutoCloseable {
    private static final Pattern PLACE = Pattern.compile("//([^/:]+):(\\d+)");
    private static final Pattern COMMIT = Pattern.compile("COMMIT(?!TED)");

    /** How the server seems. */
    public enum State {
        UP,
        DOWN,
        SILENT
    }

    /** What happens to the next commit. The client never hears of it. */
    public enum Cut {
        NONE,
        LOST,
        DELIVERED,
        LEFT_OPEN
    }

    private final ServerSocket listener;
    private final String url;
    private final String host;
    private final int port;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private volatile State state = State.UP;
    private volatile State afterCut = State.UP;
    private volatile Cut cut = Cut.NONE;

    public Relay(String serverUrl) throws IOException {
        MatchResult place = PLACE.matcher(serverUrl).results().findFirst().orElseThrow();
        host = place.group(1);
        port = Integer.parseInt(place.group(2));
        listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        // So that a commit always crosses as plain text.
        url = serverUrl.replace(place.group(), "//127.0.0.1:" + listener.getLocalPort())
                + (serverUrl.contains("postgresql") ? "&sslmode=disable&prepareThreshold=0" : "");
        background(this::accept);
    }

    public String url() {
        return url;
    }

    /** Any change but falling silent also ends the connections that there are. */
    public void become(State next) {
        state = next;
        if (next != State.SILENT) {
            sockets.forEach(this::drop);
        }
    }

    public void cutNextCommit(Cut how, State then) {
        afterCut = then;
        cut = how;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        become(State.DOWN);
    }

    private void accept() {
        try {
            while (!listener.isClosed()) {
                Socket client = listener.accept();
                sockets.add(client);
                if (state == State.DOWN) {
                    drop(client);
                } else if (state == State.UP) {
                    Socket server = new Socket(host, port);
                    sockets.add(server);
                    AtomicBoolean isCut = new AtomicBoolean();
                    background(() -> pump(client, server, isCut, true));
                    background(() -> pump(server, client, isCut, false));
                }
            }
        } catch (IOException closed) {
            become(State.DOWN);
        }
    }

    private void pump(Socket from, Socket to, AtomicBoolean isCut, boolean isFromClient) {
        byte[] buffer = new byte[65536];
        try {
            from.setTcpNoDelay(true);
            for (int count = from.getInputStream().read(buffer);
                    count >= 0;
                    count = from.getInputStream().read(buffer)) {
                Cut how = isFromClient
                                && COMMIT.matcher(new String(buffer, 0, count, StandardCharsets.ISO_8859_1))
                                        .find()
                        ? cut
                        : Cut.NONE;
                if (how != Cut.NONE) {
                    cut = Cut.NONE;
                    isCut.set(true);
                    state = afterCut;
                }
                if (isCut.get() && how != Cut.DELIVERED) {
                    if (how == Cut.LEFT_OPEN) {
                        drop(from);
                        return;
                    }
                    break;
                }
                if (how == Cut.DELIVERED || state == State.UP) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
        } catch (IOException dropped) {
            drop(from);
        }
        drop(from);
        drop(to);
        if (state == State.DOWN) {
            become(State.DOWN);
        }
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void background(Runnable task) {
        Thread thread = new Thread(task, "relay");
        thread.setDaemon(true);
        thread.start();
    }
}
