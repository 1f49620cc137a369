package org.tightframe.app.fault;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import org.tightframe.app.fixture.Wait;
import org.tightframe.app.threads.Daemons;

/**
 * Stands between Kafka's clients and a test's broker, and can swallow their requests to commit. That holds a job exactly
 * between a completed checkpoint and its commit, which is otherwise a matter of milliseconds.
 */
final class CommitTrap implements AutoCloseable {
    private static final short END_TRANSACTION = 26;

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final int brokerPort;
    private final AtomicInteger caught = new AtomicInteger();
    private volatile boolean armed;

    CommitTrap(int brokerPort) throws IOException {
        this.brokerPort = brokerPort;
        Daemons.run("trap", this::accept);
    }

    String address() {
        return "127.0.0.1:" + server.getLocalPort();
    }

    /** Swallows commits from now on, and waits for the first. */
    void catchACommit() {
        int before = caught.get();
        armed = true;
        Wait.until("a commit is caught", () -> caught.get() > before);
    }

    void release() {
        armed = false;
    }

    private void accept() {
        while (!server.isClosed()) {
            try {
                Socket client = server.accept();
                Daemons.run("trap", () -> relay(client));
            } catch (IOException e) {
                // The trap was closed.
            }
        }
    }

    private void relay(Socket client) {
        try (client;
                Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort)) {
            client.setTcpNoDelay(true);
            broker.setTcpNoDelay(true);
            Daemons.run("trap", () -> answer(broker, client));
            DataInputStream in = new DataInputStream(client.getInputStream());
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(broker.getOutputStream()));
            while (true) {
                byte[] request = new byte[in.readInt()];
                in.readFully(request);
                if (armed && ByteBuffer.wrap(request).getShort() == END_TRANSACTION) {
                    caught.incrementAndGet();
                    return;
                }
                out.writeInt(request.length);
                out.write(request);
                out.flush();
            }
        } catch (IOException e) {
            // One side hung up; the client will connect again.
        }
    }

    private static void answer(Socket broker, Socket client) {
        try (client) {
            broker.getInputStream().transferTo(client.getOutputStream());
        } catch (IOException e) {
            // One side hung up.
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
