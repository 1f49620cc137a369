package org.tightframe.app.embedded;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.tightframe.connectors.kafka.ServiceException;

/** Ports on the loopback address. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    /** Both ends of a connection on each port that was handed out. They stay open until the process ends. */
    private static final List<Socket> PLACEHOLDERS = new CopyOnWriteArrayList<>();

    private Ports() {}

    /** A port that is free, and that the system will give to no other socket that asks for any port. */
    public static int free() {
        return claim(0, "a free port", "");
    }

    /**
     * Checks that a port is free, and returns it; for 0, returns one as {@link #free} does.
     *
     * @param flag the option that chooses another
     * @throws ServiceException naming the port
     */
    public static int claim(int port, String purpose, String flag) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            if (port == 0) {
                keep(socket);
            }
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new ServiceException(
                    "Port " + port + ", for " + purpose + ", is in use or not allowed (" + e.getMessage()
                            + "). Stop what listens there, or choose another with " + flag + ".",
                    e);
        }
    }

    /**
     * Kafka binds its ports seconds after they are chosen, and meanwhile Flink asks for any port several times. The system
     * passes over a port that has a connection, yet lets a server that names it listen there.
     */
    private static void keep(ServerSocket socket) throws IOException {
        PLACEHOLDERS.add(new Socket(socket.getInetAddress(), socket.getLocalPort()));
        PLACEHOLDERS.add(socket.accept());
    }
}
