package org.tightframe.app.http;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.tightframe.core.text.Names;

/** The dashboard's files, from the package. They hold no data, so they need no token. */
final class Assets {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.esm.min.js";
    private static final Pattern NAME = Pattern.compile("([a-z]+/)?[a-z-]+\\.([a-z]+)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml",
            "json", "application/json");

    private final Map<String, Asset> loaded = new ConcurrentHashMap<>();

    private record Asset(byte[] bytes, String type, String tag) {}

    void serve(Context context, String name) {
        Asset asset = loaded.computeIfAbsent(name, Assets::load);
        context.header("Cache-Control", "no-cache").header("ETag", asset.tag()).contentType(asset.type());
        if (asset.tag().equals(context.header("If-None-Match"))) {
            context.status(304);
        } else {
            context.result(asset.bytes());
        }
    }

    private static Asset load(String name) {
        Matcher parts = NAME.matcher(name);
        String type = parts.matches() ? TYPES.get(parts.group(2)) : null;
        String resource = name.equals("echarts.js") ? ECHARTS : "/dashboard/" + name;
        try (InputStream in = type == null ? null : Assets.class.getResourceAsStream(resource)) {
            if (type == null || in == null) {
                throw new Refusal(404, "not-found", "", "The dashboard has no file " + Names.quote(name) + ".");
            }
            byte[] bytes = in.readAllBytes();
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            return new Asset(bytes, type, "\"" + Long.toHexString(checksum.getValue()) + "\"");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
