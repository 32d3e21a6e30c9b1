package org.skang.squeal.internal.dialect;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import javax.net.SocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * Sockets for MariaDB's driver. To abort a connection it sets a short timeout and then reads, which waits for ever
 * behind the very read that is stuck. These close instead when their timeout is set in the middle of a read.
 */
public final class AbortableSocketFactory extends SocketFactory {
    @Override
    public Socket createSocket() {
        return new Socket() {
            private volatile boolean isReading;

            @Override
            public InputStream getInputStream() throws IOException {
                return new FilterInputStream(super.getInputStream()) {
                    @Override
                    public int read(byte[] buffer, int offset, int length) throws IOException {
                        isReading = true;
                        try {
                            return super.read(buffer, offset, length);
                        } finally {
                            isReading = false;
                        }
                    }
                };
            }

            @Override
            public synchronized void setSoTimeout(int millis) throws SocketException {
                try {
                    if (isReading) {
                        close();
                    }
                } catch (IOException e) {
                    throw new SocketException(e.toString());
                }
                super.setSoTimeout(millis);
            }
        };
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        return createSocket(InetAddress.getAllByName(host)[0], port);
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) throws IOException {
        return createSocket(InetAddress.getAllByName(host)[0], port, local, localPort);
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
        return createSocket(host, port, null, 0);
    }

    @Override
    public Socket createSocket(InetAddress host, int port, @Nullable InetAddress local, int localPort)
            throws IOException {
        Socket socket = createSocket();
        socket.bind(new InetSocketAddress(local, localPort));
        socket.connect(new InetSocketAddress(host, port));
        return socket;
    }
}
