package org.tightframe.app.http;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tightframe.app.embedded.Ports;
import org.tightframe.connectors.kafka.ServiceException;
import org.tightframe.core.setup.InvalidInputException;
import org.tightframe.core.text.Names;

/**
 * Where the API listens, and whom it answers.
 *
 * @param token what requests must carry; null only on a loopback address
 * @param names host names by which it may be reached, besides its addresses
 */
public record HttpSettings(
        InetAddress address, int port, @Nullable String token, Set<String> names) {
    /**
     * Settings from the user's options, with a port that is free now.
     *
     * @throws InvalidInputException if they would open the service to others without a token
     * @throws ServiceException naming the port, if it is in use
     */
    public static HttpSettings checked(String host, int port, @Nullable String token, List<String> names) {
        InetAddress address = resolve(host);
        if (token != null && !token.matches("[!-~]{1,1024}")) {
            throw new InvalidInputException(
                    "bad-setting", "--http-token", "A token is 1 to 1024 ASCII characters, with no spaces.");
        }
        if (token == null && !address.isLoopbackAddress()) {
            throw new InvalidInputException(
                    "token-needed",
                    "--http-host",
                    "Other machines can reach " + host + ", so it needs a token. Set TIGHTFRAME_HTTP_TOKEN or"
                            + " --http-token to a long random string.");
        }
        try (ServerSocket socket = new ServerSocket()) {
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(address, port));
        } catch (IOException e) {
            throw unavailable(address, port, e);
        }
        return new HttpSettings(
                address,
                port,
                token,
                names.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toUnmodifiableSet()));
    }

    private static InetAddress resolve(String host) {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new InvalidInputException(
                    "bad-setting",
                    "--http-host",
                    "Found " + Names.quote(host) + "; expected an address of this machine, like 127.0.0.1 or 0.0.0.0.");
        }
    }

    static ServiceException unavailable(InetAddress address, int port, Exception cause) {
        return new ServiceException(
                "Port " + port + " on " + address.getHostAddress() + ", for HTTP, is in use or not allowed ("
                        + ServiceException.rootMessage(cause)
                        + "). Stop what listens there, or choose another with --http-port.",
                cause);
    }

    /** An address that a browser on this machine can open. */
    String url(int boundPort) {
        String host = address.isAnyLocalAddress() ? Ports.LOOPBACK : address.getHostAddress();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + boundPort;
    }

    /** Leaves out the token. */
    @Override
    public String toString() {
        return "HTTP on " + address.getHostAddress() + ":" + port;
    }
}
