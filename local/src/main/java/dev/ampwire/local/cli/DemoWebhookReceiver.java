package dev.ampwire.local.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.ampwire.model.Json;
import dev.ampwire.model.Percent;
import dev.ampwire.model.topics.Packing;
import dev.ampwire.storage.Vault;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.HexFormat;
import tools.jackson.databind.JsonNode;

/** A webhook receiver on loopback that checks each signature, and prints the event. */
final class DemoWebhookReceiver {
    static final String HOST = "127.0.0.1";

    private final String secret;
    private final HttpServer server;

    DemoWebhookReceiver(String secret) throws IOException {
        this.secret = secret;
        this.server = HttpServer.create(new InetSocketAddress(InetAddress.getAllByName(HOST)[0], 0), 0);
        server.createContext("/", this::receive);
        server.start();
    }

    String url() {
        return "http://" + HOST + ":" + server.getAddress().getPort() + "/";
    }

    String secret() {
        return secret;
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            byte[] body = exchange.getRequestBody().readNBytes(Packing.MAX_UNPACKED_BYTES);
            String expected =
                    "sha256=" + HexFormat.of().formatHex(Vault.hmac("HmacSHA256", secret.getBytes(UTF_8), body));
            String given = requireNonNullElse(exchange.getRequestHeaders().getFirst("X-Operator-Signature"), "");
            boolean valid = MessageDigest.isEqual(expected.getBytes(UTF_8), given.getBytes(UTF_8));
            System.out.println(valid ? describe(Json.parse(body)) : "webhook  refused: its signature is wrong");
            exchange.sendResponseHeaders(valid ? 204 : 401, -1);
        }
    }

    private static String describe(JsonNode event) {
        String type = event.path("eventType").asString();
        JsonNode payload = event.path("payload");
        String detail = switch (type) {
            case "session.completed" -> " " + payload.path("energyWh") + " Wh";
            case "cdr.created" ->
                " " + payload.at("/breakdown/payable/inclVat") + " "
                        + payload.at("/cost/currency").asString();
            default -> "";
        };
        return "webhook  %-8s %s%s, signature valid"
                .formatted(Percent.encode(event.path("stationId").asString("-")), type, detail);
    }
}
