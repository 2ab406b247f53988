package dev.ampwire.acceptance.billing;

import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Opens a data folder in which the first release billed six of the field cases. Its key protects nothing. */
class PastSessionsTest {
    @Test
    void theyKeepTheirFiguresAndThoseInDoubtAreListedAndCanBeCorrected() throws Exception {
        Path data = Files.createDirectory(ServeProcess.newFolder().resolve("data"));
        for (String file : List.of("ampwire.db", "master.key")) {
            Files.copy(
                    ServeProcess.ROOT
                            .resolve("acceptance/src/test/resources/settled-by-first-rules")
                            .resolve(file),
                    data.resolve(file));
        }
        try (ServeProcess server = new ServeProcess(data);
                Site site = new Site(server)) {
            Api api = site.api();
            assertThat(api.list("/doubted-sessions?limit=2"))
                    .extracting(bill -> Stream.of(
                                    "/session/stationId",
                                    "/state",
                                    "/session/energyWh",
                                    "/session/cost/exclVat",
                                    "/proposal/energyWh",
                                    "/proposal/cost/exclVat")
                            .map(field -> bill.at(field).asString())
                            .collect(Collectors.joining(" ")))
                    .containsExactlyInAnyOrder(
                            "stop-far-above-readings billed 662560 267.224 7200 5.08",
                            "zero-start-then-lifetime billed 151000 62.6 11000 6.6",
                            "resumed-while-offline billed 21400 27.48 21400 13.16",
                            "stop-repeated-with-new-time held 7000 5 7000 5",
                            "v201-cable-only billed 0 4 0 0");
            assertHas(
                    Json.tree(api.list("/sessions?stationId=control-weekend-parking")),
                    "[{chargingSeconds: 3600, cost: {exclVat: 431}}]");

            for (JsonNode bill : api.list("/doubted-sessions")) {
                assertHas(
                        api.post("/sessions/" + bill.at("/session/id").asString() + "/bill", "{acceptProposal: true}"),
                        "{state: 'billed', session: {cost: %s}}",
                        bill.at("/proposal/cost"));
            }
            assertThat(api.list("/doubted-sessions")).isEmpty();
            untilHas(
                    () -> Json.tree(api.list("/cdrs?order=asc&stationId=resumed-while-offline")),
                    "[{cost: {exclVat: 27.48}}, {cost: {exclVat: -27.48}}, {cost: {exclVat: 13.16}}]");
        }
    }
}
