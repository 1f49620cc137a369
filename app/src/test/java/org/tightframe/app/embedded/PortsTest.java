package org.tightframe.app.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PortsTest {
    /** Linux draws from some 7,000 ports, so about 30 of these listeners would land on one that was not kept. */
    @Test
    void aFreePortGoesToNobodyElseAndServesAgainAfterARestart() throws IOException {
        List<Integer> kept = Stream.generate(Ports::free).limit(50).toList();
        assertThat(kept).doesNotHaveDuplicates();
        for (int other = 0; other < 4000; other++) {
            assertThat(listenOn(0)).isNotIn(kept);
        }
        for (int port : kept) {
            assertThat(Ports.claim(port, "a test", "--port")).isEqualTo(port);
            assertThat(listenOn(port)).isEqualTo(port);
        }
    }

    private static int listenOn(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
