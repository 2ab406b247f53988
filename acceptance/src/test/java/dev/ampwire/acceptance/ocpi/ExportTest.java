package dev.ampwire.acceptance.ocpi;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.billing.Samples;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.security.Doors;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class ExportTest {
    private record Run(int status, String out, String err) {
        JsonNode objects() {
            assertThat(status).as(err).isZero();
            return Json.tree(out.lines().map(Json::parse).toList());
        }
    }

    @Scenario
    void ourOwnSessionsAreJoinedFilteredAndContinued(Site root, @TempDir Path folder) throws Exception {
        Site site = Doors.tenant(root);
        Emsp emsp = new Emsp(site, "2.2.1", "ONE").invited("{handshake: false}");
        Charger charger = site.charger(Protocol.OCPP_16);
        Samples.location(site, charger, Samples.tariff(site, Samples.USUAL));
        String uid = emsp.push("ALWAYS");
        charger.start(1, uid, 0, at(0)).stop(1000, at(10));
        charger.start(1, uid, 1000, at(20)).stop(3000, at(30));
        untilHas(() -> emsp.data("GET", "sessions", null), "[{status: 'COMPLETED'}, {status: 'COMPLETED'}]");
        String[] options = {
            "sessions",
            "--url",
            site.deployment().apiUrl() + "/ocpi/versions",
            "--token",
            emsp.token(),
            "--page-size",
            "1",
            "--join-locations",
            "--state",
            folder.resolve("state").toString(),
            "--privacy-pass",
            "location.city,charging_periods.dimensions.type"
        };

        Run first = export(options);
        assertHas(
                first.objects(),
                "[{currency: 'EUR', kwh: '#NA', total_cost: '#NA', cdr_token: {uid: '#NA', type: 'RFID'}, location: {city: 'Amsterdam', address: '#NA', evses: '#NA'}}, {}]");
        assertHas(first.objects().at("/0/charging_periods/0/dimensions/0"), "{type: 'ENERGY', volume: '#NA'}");
        assertThat(first.err()).contains("Read 1 of 2 sessions", "Exported 2");

        charger.start(1, uid, 3000, at(40));
        untilHas(() -> emsp.data("GET", "sessions", null), "[{}, {}, {}]");
        assertHas(
                export(options).objects(),
                "[{id: '%s'}]",
                charger.sessions().get(0).path("id").asString());
    }

    @Scenario
    void anotherPlatformIsReadIntoCsvOrNotAtAll(Site site, @TempDir Path folder) throws Exception {
        Emsp platform = new Emsp(site, "2.1.1", "ONE");
        AtomicInteger requests = new AtomicInteger();
        platform.on(
                "/tokens",
                request -> requests.incrementAndGet() == 1
                        ? Emsp.Answer.DOWN
                        : Emsp.Answer.of(
                                "[{uid: 'A1', issuer: '=1+1', valid: true}, {uid: 'B2', issuer: 'Zoë, \"Z\"', shoe: {size: 44}, 'issuer.x': 1}]"));
        platform.on("/cdrs", request -> Emsp.Answer.failure(2001));
        Path file = folder.resolve("out.csv");

        Run failed =
                export("cdrs", "--url", platform.url("/versions"), "--token", Emsp.OWN_TOKEN, "-o", file.toString());
        assertThat(failed.status()).isOne();
        assertThat(failed.err()).contains("HTTP 200 with OCPI status 2001").doesNotContain(Emsp.OWN_TOKEN);
        platform.on(
                "/cdrs",
                request -> new Emsp.Answer(
                        200,
                        Emsp.Answer.of("[]").body(),
                        Map.of("X-Total-Count", "5", "Link", "<?offset=0>; rel=\"next\"")));
        Run cutShort =
                export("cdrs", "--url", platform.url("/versions"), "--token", Emsp.OWN_TOKEN, "-o", file.toString());
        assertThat(cutShort.status()).isOne();
        assertThat(cutShort.err()).contains("empty pages, after 0 of 5 objects");
        assertThat(file).doesNotExist();

        export("tokens", "--url", platform.url("/versions"), "--token", Emsp.OWN_TOKEN, "-o", file.toString());
        assertThat(Files.readAllLines(file))
                .containsExactly(
                        "uid,issuer,valid,shoe,issuer.x",
                        "\"#NA\",'=1+1,true,,",
                        "\"#NA\",\"Zoë, \"\"Z\"\"\",,\"#NA\",\"#NA\"");
    }

    private static Run export(String... options) throws Exception {
        Process process = ServeProcess.command(
                        Stream.concat(Stream.of("export"), Stream.of(options)).toList())
                .redirectErrorStream(false)
                .start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, err);
    }
}
