package dev.ampwire.acceptance.ocpi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.testing.ApiClient;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.storage.TaskThreads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A mobility provider on loopback. It shares no OCPI code with Ampwire, and has a tenant to itself. */
public final class Emsp implements AutoCloseable {
    /** The token with which Ampwire calls it. */
    static final String OWN_TOKEN = "token-of-the-emsp";

    final Site site;
    final String version;
    final String party;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool(TaskThreads.platform("emsp"));
    private final Queue<Seen> seen = new ConcurrentLinkedQueue<>();
    private final Map<String, Function<Seen, Answer>> scripted = new ConcurrentHashMap<>();
    private volatile String token;
    private String id;

    /** @param taken whether it was answered with success */
    record Seen(String method, URI uri, Headers headers, String text, boolean taken) {
        JsonNode json() {
            return Json.parse(text);
        }

        String header(String name) {
            return headers.getFirst(name);
        }
    }

    record Answer(int status, String body, Map<String, String> headers) {
        Answer(int status, String body) {
            this(status, body, Map.of());
        }

        static final Answer DOWN = new Answer(503, "<html>Down</html>");

        static Answer of(String data, Object... values) {
            return new Answer(
                    200,
                    Literals.json("{status_code: 1000, data: %s}", Literals.json(data, values))
                            .toString());
        }

        static Answer failure(int code) {
            return new Answer(
                    200,
                    Literals.json("{status_code: %s, status_message: 'Not for %s'}", code, OWN_TOKEN)
                            .toString());
        }

        boolean isSuccess() {
            return status == 204 || (status == 200 && body.contains("1000"));
        }
    }

    Emsp(Site site, String version, String party) {
        this.site = site;
        this.version = version;
        this.party = party;
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 64);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::serve);
        server.start();
        site.own(this);
    }

    /** Invited by the operator, and registered by its own handshake. */
    public static Emsp registered(Site site, String version, String party) {
        Emsp emsp = new Emsp(site, version, party).invited("{}");
        emsp.use(emsp.data("POST", "credentials", emsp.credentials())
                .path("token")
                .asString());
        return emsp;
    }

    Emsp invited(String settings) {
        JsonNode partner = site.api()
                .post(
                        "/ocpi/partners",
                        ((ObjectNode) Literals.json(settings))
                                .put("name", "Test provider")
                                .put("countryCode", "DE")
                                .put("partyId", party)
                                .toString());
        id = partner.path("id").asString();
        return use(partner.path("token").asString());
    }

    Emsp use(String next) {
        token = next;
        return this;
    }

    String token() {
        return token;
    }

    String id() {
        return id;
    }

    /** Its path in the API, with something added. */
    String path(String rest) {
        return "/ocpi/partners/" + id + rest;
    }

    String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + path;
    }

    boolean isModern() {
        return version.equals("2.2.1");
    }

    String credentials() {
        String identity =
                "country_code: 'DE', party_id: '%s', business_details: {name: 'Test provider'}".formatted(party);
        return "{token: '%s', url: '%s', %s}"
                .formatted(
                        OWN_TOKEN,
                        url("/versions"),
                        isModern() ? "roles: [{role: 'EMSP', " + identity + "}]" : identity);
    }

    String card(String uid, String whitelist) {
        return "{uid: '%s', type: 'RFID', issuer: 'Test', valid: true, whitelist: '%s', last_updated: '2025-01-01T00:00:00Z', %s}"
                .formatted(
                        uid,
                        whitelist,
                        isModern()
                                ? "country_code: 'DE', party_id: '" + party + "', contract_id: 'DE-C1'"
                                : "auth_id: 'DE-C1'");
    }

    /** Pushes a new card, and returns its uid. */
    public String push(String whitelist) {
        String uid = Site.unique("");
        data("PUT", "tokens/DE/" + party + "/" + uid, card(uid, whitelist));
        return uid;
    }

    /** Gives its own answers to the requests whose paths start so, or with null the usual ones again. */
    void on(String prefix, Function<Seen, Answer> answer) {
        scripted.compute(prefix, (unused, old) -> answer);
    }

    List<Seen> seen(String prefix) {
        return seen.stream()
                .filter(request -> request.uri().getPath().startsWith(prefix))
                .toList();
    }

    /** The bodies that it has accepted under a path. */
    public JsonNode taken(String prefix) {
        return Json.tree(seen(prefix).stream()
                .filter(request -> request.taken() && !request.text().isEmpty())
                .map(Seen::json)
                .toList());
    }

    JsonNode latest(String prefix) {
        JsonNode all = taken(prefix);
        return all.path(all.size() - 1);
    }

    JsonNode data(String method, String path, String body, Object... values) {
        JsonNode envelope = call(method, path, body, values).ok();
        Literals.assertHas(envelope, "{status_code: 1000}");
        return envelope.path("data");
    }

    /** Its result goes to {@code /results}. */
    JsonNode command(String name, String fields, Object... values) {
        return data("POST", "commands/" + name, "{response_url: '" + url("/results") + "', " + fields + "}", values);
    }

    ApiClient.Reply call(String method, String path, String body, Object... values) {
        return send(
                method,
                path.startsWith("http") ? path : site.deployment().apiUrl() + "/ocpi/" + version + "/" + path,
                body == null ? "" : Literals.json(body, values).toString(),
                "Authorization",
                "Token " + encoded(token),
                "X-Request-ID",
                "request-1",
                "OCPI-from-country-code",
                "DE",
                "OCPI-from-party-id",
                party);
    }

    static ApiClient.Reply send(String method, String url, String body, String... headers) {
        HttpResponse<byte[]> response = Waits.result(Api.HTTP.sendAsync(
                HttpRequest.newBuilder(URI.create(url))
                        .headers(headers)
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray()));
        return new ApiClient.Reply(response.statusCode(), response.headers(), response.body());
    }

    private String encoded(String plain) {
        return isModern() ? Base64.getEncoder().encodeToString(plain.getBytes(UTF_8)) : plain;
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Seen request = new Seen(
                    exchange.getRequestMethod(),
                    exchange.getRequestURI(),
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                    false);
            Answer answer = scripted.entrySet().stream()
                    .filter(script -> request.uri().getPath().startsWith(script.getKey()))
                    .findFirst()
                    .map(script -> script.getValue().apply(request))
                    .orElseGet(() -> usual(request));
            seen.add(new Seen(request.method(), request.uri(), request.headers(), request.text(), answer.isSuccess()));
            byte[] body = answer.body().getBytes(UTF_8);
            answer.headers().forEach(exchange.getResponseHeaders()::add);
            exchange.sendResponseHeaders(answer.status(), body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private Answer usual(Seen request) {
        if (!("Token " + encoded(OWN_TOKEN)).equals(request.header("Authorization"))) {
            return new Answer(401, "");
        }
        return switch (request.uri().getPath()) {
            case "/versions" -> Answer.of("[{version: '%s', url: '%s'}]", version, url("/details"));
            case "/details" ->
                Answer.of(
                        "{version: '%s', endpoints: [%s]}",
                        version,
                        Stream.of("credentials", "locations", "tariffs", "sessions", "cdrs", "tokens")
                                .map(module -> "{identifier: '%s', url: '%s'%s}"
                                        .formatted(
                                                module,
                                                url("/" + module),
                                                !isModern()
                                                        ? ""
                                                        : module.equals("tokens")
                                                                ? ", role: 'SENDER'"
                                                                : ", role: 'RECEIVER'"))
                                .collect(Collectors.joining(",")));
            case "/tokens" -> Answer.of("[]");
            default -> Answer.of("null");
        };
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
