package org.tightframe.app.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tightframe.app.embedded.Ports;
import org.tightframe.app.http.HttpSettings;
import org.tightframe.jobs.settings.Ranges;
import picocli.CommandLine.Option;

/** Where the API and the dashboard listen. */
final class HttpOptions {
    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            converter = Ranges.Port.class,
            description = "The port of the API and the dashboard; 0 for any. Default: 8080.")
    int port = 8080;

    @Option(
            names = "--http-host",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Any but loopback needs a token. Default: 127.0.0.1.")
    String host = Ports.LOOPBACK;

    @Option(
            names = "--http-token",
            paramLabel = "TOKEN",
            description = "What requests must carry. TIGHTFRAME_HTTP_TOKEN keeps it out of the process list.")
    @Nullable
    String token;

    @Option(
            names = "--http-names",
            paramLabel = "NAME",
            split = ",",
            description = "Answer only to these host names and to addresses; for a reverse proxy.")
    List<String> names = new ArrayList<>();

    HttpSettings settings() {
        return HttpSettings.checked(host, port, token, names);
    }
}
