package org.tightframe.app.embedded;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import org.tightframe.connectors.kafka.ServiceException;

/** Ports on the loopback address. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** A port that is free now. */
    public static int free() {
        return claim(0, "a free port", "");
    }

    /**
     * Checks that a port is free, and returns it; for 0, returns any free one.
     *
     * @param flag the option that chooses another
     * @throws ServiceException naming the port
     */
    public static int claim(int port, String purpose, String flag) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new ServiceException(
                    "Port " + port + ", for " + purpose + ", is in use or not allowed (" + e.getMessage()
                            + "). Stop what listens there, or choose another with " + flag + ".",
                    e);
        }
    }
}
