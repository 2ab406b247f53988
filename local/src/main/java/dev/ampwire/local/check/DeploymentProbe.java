package dev.ampwire.local.check;

import dev.ampwire.model.trust.Certificates;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One pass through a deployment, with a station and a token of its own. Each hop adds one part to those that work. */
final class DeploymentProbe {
    /** In place of the address for client certificates. */
    static final String NO_PORT = "none";

    private static final int ENERGY_WH = 7500;
    private static final Duration POLL = Duration.ofMillis(300);

    /** @param suspects where to look if it fails */
    record Hop(String name, String suspects, Runnable attempt) {}

    private final HttpClient http;
    private final RemoteApiClient api;
    private final @Nullable String stationUrl;
    private final @Nullable String certificateUrl;
    private final Duration timeout;
    private final ProbeStation station;

    /** Twenty characters, the most that a 1.6 token can have. */
    private final String id =
            "check-" + UUID.randomUUID().toString().replace("-", "").substring(0, 14);

    private final String password = UUID.randomUUID().toString();
    private final String path = "/stations/" + id;
    private final List<String> made = new ArrayList<>();
    private final Set<CertificatePort.Answer> refusals = new HashSet<>();

    /**
     * @param stationUrl up to the station's id; null to ask the deployment
     * @param certificateUrl the same for client certificates; null to look where the stacks put it
     */
    DeploymentProbe(
            String apiUrl, String key, @Nullable String stationUrl, @Nullable String certificateUrl, Duration timeout) {
        this.http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(Duration.ofSeconds(10))
                .build();
        this.api = new RemoteApiClient(http, apiUrl, key);
        this.stationUrl = stationUrl;
        this.certificateUrl = certificateUrl;
        this.timeout = timeout;
        this.station = new ProbeStation(timeout);
    }

    List<Hop> hops() {
        return List.of(
                new Hop("Reach the API and its table", "the address, and the log of the Api function", api::health),
                new Hop(
                        "Register a test station",
                        "the key, which must be an admin's or an operator's",
                        this::register),
                new Hop(
                        "Connect to the bridge",
                        "DNS, certificates, the load balancer's targets and the bridge's log",
                        this::connect),
                new Hop(
                        "Boot, through the broker and a function",
                        "the bridge's link to the broker, the IoT rules and the functions' log",
                        this::boot),
                new Hop(
                        "Charge " + ENERGY_WH + " Wh",
                        "the log of the StartTransaction and StopTransaction functions",
                        this::charge),
                new Hop("Send a command", "the Presence and CommandAnswer functions, and their rules", this::command),
                new Hop(
                        "Derive an event from the change stream",
                        "the log of the Changes function, and the age of its stream",
                        this::event),
                new Hop(
                        "Wake a timer through the queue",
                        "the delay queue, and the log of the Timers function",
                        this::timer),
                new Hop(
                        "Refuse a certificate that is only claimed in a header",
                        "the listener for client certificates, which must replace the header " + CertificatePort.HEADER
                                + ". If there is no such listener, give --client-certificate-url " + NO_PORT,
                        this::certificateHeader));
    }

    /** Returns the paths that could not be deleted. */
    List<String> cleanUp() {
        station.close();
        List<String> left = new ArrayList<>();
        for (String resource : made) {
            try {
                api.call("DELETE", resource, null);
            } catch (HopFailedException e) {
                left.add(resource);
            }
        }
        if (!refusals.isEmpty() && !forgetRefusals()) {
            left.add("/refused-stations/" + id);
        }
        return left;
    }

    /** The bridge reports each kind of refusal a moment later, which would bring a deleted entry back. */
    private boolean forgetRefusals() {
        try {
            awaitValue(
                    "/refused-stations",
                    page -> page.path("items")
                            .valueStream()
                            .anyMatch(entry ->
                                    entry.path("stationId").asString("").equals(id)
                                            && entry.path("attempts").asInt(0) >= refusals.size()),
                    "no refusal");
            api.call("DELETE", "/refused-stations/" + id, null);
            return true;
        } catch (HopFailedException e) {
            return false;
        }
    }

    private void register() {
        api.call("PUT", path, Map.of("password", password, "test", true));
        made.add(path);
        api.call("PUT", "/tokens/" + id, Map.of("stationIds", List.of(id)));
        made.add("/tokens/" + id);
    }

    private void connect() {
        station.connect(http, address(), id, password);
    }

    /** A ticket names the station's address. The station then logs in as a real one does. */
    private URI address() {
        String url = stationUrl != null
                ? stationUrl + "/" + id
                : api.call("POST", path + "/tickets", null)
                        .path("url")
                        .asString()
                        .replaceAll("\\?.*", "");
        return URI.create(url);
    }

    private void boot() {
        JsonNode answer =
                station.call("BootNotification", Map.of("chargePointVendor", "Ampwire", "chargePointModel", "Check"));
        expect(answer, "/status", "Accepted");
    }

    private void charge() {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        JsonNode started = station.call(
                "StartTransaction",
                Map.of("connectorId", 1, "idTag", id, "meterStart", 0, "timestamp", now.minus(Duration.ofHours(1))));
        expect(started, "/idTagInfo/status", "Accepted");
        station.call(
                "StopTransaction",
                Map.of("transactionId", started.path("transactionId"), "meterStop", ENERGY_WH, "timestamp", now));
        awaitValue("/sessions?stationId=" + id, "/items/0/energyWh", Integer.toString(ENERGY_WH));
    }

    private void command() {
        awaitValue(path, "/online", "true");
        expect(
                api.call("POST", path + "/commands", Map.of("command", "ClearCache", "payload", Map.of())),
                "/state",
                "completed");
    }

    private void event() {
        awaitValue("/events?type=session.completed&stationId=" + id, "/items/0/eventType", "session.completed");
    }

    /** Only its timer ends a command that waits for an offline station. */
    private void timer() {
        station.close();
        awaitValue(path, "/online", "false");
        JsonNode command = api.call(
                "POST",
                path + "/commands",
                Map.of("command", "ClearCache", "payload", Map.of(), "expiresInSeconds", 1));
        awaitValue(
                "/events?type=command.completed&stationId=" + id,
                events -> events.findValuesAsString("state").contains("expired"),
                "no expiry of command " + command.path("id").asString());
    }

    private void certificateHeader() {
        CertificatePort port = certificatePort();
        ProbeKey key = ProbeKey.named(id);
        List<X509Certificate> chain = certify(key);
        api.call("PUT", path, Map.of("securityProfile", 3, "test", true));
        new CertificateHeaderProbe((tls, claimed) -> noted(port.logIn(tls, claimed))).run(key, chain);
    }

    private CertificatePort.Answer noted(CertificatePort.Answer answer) {
        if (answer.status() == HttpURLConnection.HTTP_UNAUTHORIZED) {
            refusals.add(answer);
        }
        return answer;
    }

    private CertificatePort certificatePort() {
        if (NO_PORT.equals(certificateUrl)) {
            throw new HopSkippedException("--client-certificate-url is " + NO_PORT + ".");
        }
        if (certificateUrl != null) {
            return new CertificatePort(URI.create(certificateUrl + "/" + id), timeout);
        }
        return CertificatePort.beside(address())
                .map(url -> new CertificatePort(url, timeout))
                .filter(CertificatePort::isOpen)
                .orElseThrow(() -> new HopSkippedException("No port for client certificates was found. If a proxy"
                        + " serves security profile 3, give its address with --client-certificate-url."));
    }

    /** Deleting the station unbinds the certificate. */
    private List<X509Certificate> certify(ProbeKey key) {
        try (ProbeStation applicant = new ProbeStation(timeout)) {
            applicant.connect(http, address(), id, password);
            expect(applicant.call("SignCertificate", Map.of("csr", key.signingRequest())), "/status", "Accepted");
            return Certificates.parse(applicant.certificateChain());
        } catch (IllegalArgumentException e) {
            throw new HopFailedException("The station's certificate cannot be read", e);
        }
    }

    private void awaitValue(String resource, String pointer, String expected) {
        awaitValue(
                resource, body -> body.at(pointer).asString("").equals(expected), "no " + expected + " at " + pointer);
    }

    private void awaitValue(String resource, Predicate<JsonNode> condition, String otherwise) {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (!condition.test(api.call("GET", resource, null))) {
            if (System.nanoTime() - deadline > 0) {
                throw new HopFailedException(
                        "After " + timeout.toSeconds() + " s, GET " + resource + " shows " + otherwise);
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    private static void expect(JsonNode answer, String pointer, String expected) {
        if (!answer.at(pointer).asString("").equals(expected)) {
            throw new HopFailedException("Expected " + expected + ", but got " + answer);
        }
    }
}
