package dev.ampwire.functions.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.model.topics.Packing;
import dev.ampwire.storage.Vault;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves the console's page and files from the class path. Its routes are in the URL's fragment, so there is one page. */
public final class ConsoleSite implements WebHandler {
    private static final Pattern ASSET = Pattern.compile("/assets/[\\w.-]+\\.(js|css|svg|woff2)");
    private static final Map<String, String> TYPES = Map.of(
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml",
            "woff2", "font/woff2");

    /** The component library writes its theme into style elements, hence the nonce. The virtual charger dials the bridge. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self' 'nonce-%s'; "
            + "img-src 'self'; font-src 'self'; connect-src 'self' %s; "
            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private final Vault vault;
    private final Settings settings;
    private final Map<String, byte[]> gzipped = new ConcurrentHashMap<>();

    public ConsoleSite(Vault vault, Settings settings) {
        this.vault = vault;
        this.settings = settings;
    }

    @Override
    public WebResponse handle(WebRequest request) {
        Matcher asset = ASSET.matcher(request.rawPath());
        boolean isAsset = asset.matches();
        if (!isAsset && !request.rawPath().equals("/")) {
            throw Problem.notFound("path", request.rawPath());
        }
        if (!Set.of("GET", "HEAD").contains(request.method())) {
            return new Problem(405, "This path takes GET").response().with("Allow", "GET, HEAD");
        }
        return isAsset ? asset(request, requireNonNull(TYPES.get(asset.group(1)))) : page();
    }

    private WebResponse page() {
        String nonce = HexFormat.of().formatHex(vault.randomBytes(16));
        String html = new String(read("/index.html"), UTF_8).replace("{nonce}", nonce);
        String bridge = settings.stationUrl().replaceFirst("(://[^/]+).*", "$1");
        return WebResponse.of(200, "text/html; charset=utf-8", html.getBytes(UTF_8))
                .with("Content-Security-Policy", POLICY.formatted(nonce, bridge))
                .with("Referrer-Policy", "same-origin")
                .with("Cross-Origin-Opener-Policy", "same-origin");
    }

    /** A file's name holds a hash of its content, so it never goes stale. */
    private WebResponse asset(WebRequest request, String type) {
        String path = request.rawPath();
        WebResponse response = request.header("accept-encoding").orElse("").contains("gzip")
                ? WebResponse.of(200, type, gzipped.computeIfAbsent(path, name -> Packing.gzip(read(name))))
                        .with("Content-Encoding", "gzip")
                : WebResponse.of(200, type, read(path));
        return response.with("Cache-Control", "public, max-age=31536000, immutable")
                .with("Vary", "Accept-Encoding");
    }

    private static byte[] read(String path) {
        try (InputStream file = ConsoleSite.class.getResourceAsStream("/console" + path)) {
            if (file == null) {
                throw Problem.notFound("file", path);
            }
            return file.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
