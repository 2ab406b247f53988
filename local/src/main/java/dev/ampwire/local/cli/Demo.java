package dev.ampwire.local.cli;

import dev.ampwire.local.server.Server;
import dev.ampwire.local.server.ServerOptions;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.simulator.Fleet;
import dev.ampwire.simulator.plan.MeterKey;
import dev.ampwire.simulator.plan.Plan;
import dev.ampwire.simulator.plan.Security;
import dev.ampwire.simulator.report.Progress;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code serve}, with stations that charge and a receiver for their webhooks. It uses only the public API. */
@Command(
        name = "demo",
        description = "Runs the server with simulated stations and a webhook receiver.",
        sortOptions = false)
final class Demo implements Callable<Integer> {
    private static final String TOKEN = "DEMO-CARD";
    private static final String TARIFF = "demo";
    private static final String PRICES = """
{"currency": "EUR", "elements": [{"price_components": [
  {"type": "ENERGY", "price": 0.39, "vat": 21, "step_size": 1},
  {"type": "FLAT", "price": 0.5, "vat": 21, "step_size": 0}]}]}
""";
    private static final String WEBHOOK = "The receiver of ampwire demo";
    private static final int STATIONS_PER_VERSION = 2;
    private static final int MAX_WATTS = 22_000;

    /** A charge of 45 minutes takes 15 seconds. */
    private static final int SPEED = 180;

    @Mixin
    private ServerOptions options = new ServerOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Server.Endpoints at = Serve.start(options.allowing(DemoWebhookReceiver.HOST), true);
        DemoApiClient api = new DemoApiClient(at.apiUrl(), at.adminKey());
        String password = UUID.randomUUID().toString();
        System.out.printf("""

            To connect a charger of your own, register it, and give it the URL above with its id and this password:
              curl -X PUT %s/api/v1/stations/CP1 -H 'Authorization: Bearer %s' -d '{"password": "choose-a-password"}'

            """, at.apiUrl(), at.adminKeyFile().isPresent() ? at.adminKey() : "'$AMPWIRE_ADMIN_KEY'");
        System.out.printf(
                "Open the console. This link signs you in once, within an hour:%n  %s%n%n",
                api.send("POST", "/sign-in-links", null).path("url").asString());
        subscribe(api, new DemoWebhookReceiver(UUID.randomUUID().toString()));
        api.send("PUT", "/tokens/" + TOKEN, Map.of("label", "Demo card"));
        api.send("PUT", "/tariffs/" + TARIFF, Json.parse(PRICES));
        AtomicInteger stations = new AtomicInteger();
        for (Protocol protocol : Protocol.values()) {
            List<String> ids = Stream.generate(() -> "DEMO-" + stations.incrementAndGet())
                    .limit(STATIONS_PER_VERSION)
                    .toList();
            MeterKey meterKey = MeterKey.generate();
            ids.forEach(id -> api.send(
                    "PUT",
                    "/stations/" + id,
                    Map.of(
                            "password",
                            password,
                            "name",
                            "Simulated, OCPP " + protocol.version(),
                            "tariffId",
                            TARIFF,
                            "maxWatts",
                            MAX_WATTS,
                            "meterKeys",
                            List.of(Map.of("evseId", 1, "publicKey", meterKey.publicKeyHex())))));
            Fleet.start(
                    Plan.against(URI.create(at.stationUrl() + "/ocpp"))
                            .stations(ids)
                            .protocol(protocol)
                            .security(Security.password(password))
                            .token(TOKEN)
                            .speed(SPEED)
                            .sign(meterKey)
                            .build(),
                    Demo::show);
        }
        Thread.currentThread().join();
        return 0;
    }

    /** An earlier demo's receiver had another port, so its webhook goes. */
    private static void subscribe(DemoApiClient api, DemoWebhookReceiver receiver) {
        api.send("GET", "/webhooks?limit=1000", null)
                .path("items")
                .valueStream()
                .filter(webhook -> webhook.path("description").asString("").equals(WEBHOOK))
                .forEach(webhook ->
                        api.send("DELETE", "/webhooks/" + webhook.path("id").asString(), null));
        api.send(
                "POST",
                "/webhooks",
                Map.of(
                        "url",
                        receiver.url(),
                        "secret",
                        receiver.secret(),
                        "description",
                        WEBHOOK,
                        "events",
                        List.of(
                                "station.booted",
                                "session.started",
                                "session.completed",
                                "cdr.created",
                                "billing.held")));
    }

    private static void show(Progress progress) {
        if (progress.kind() != Progress.Kind.METERED) {
            System.out.printf(
                    "station  %-8s %s %s%n",
                    progress.stationId(), progress.kind().name().toLowerCase(Locale.ROOT), progress.detail());
        }
    }
}
