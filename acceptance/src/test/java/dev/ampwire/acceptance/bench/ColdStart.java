package dev.ampwire.acceptance.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.rig.Rig;
import dev.ampwire.functions.aws.FirstCall;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.storage.aws.Variable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** MeterValues' first call in a new JVM, with and without priming, against the rig's services. */
final class ColdStart {
    private static final int RUNS = 5;
    private static final String PAYLOAD =
            "{connectorId: 1, transactionId: %s, meterValue: [{timestamp: '%s', sampledValue: [{value: 'WH'}]}]}";

    private ColdStart() {}

    static void measure() throws Exception {
        try (Rig rig = Rig.start();
                Site site = new Site(rig)) {
            rig.cloud().chaos().set(false);
            Charger charger =
                    site.register(Workload.stationId(0), Protocol.OCPP_16).connect();
            int minute = 0;
            for (String mode : List.of("unprimed", "primed")) {
                List<JsonNode> runs = new ArrayList<>();
                for (int i = 0; i < RUNS; i++, minute++) {
                    String id = charger.start(1, "TAG", 0, Site.at(minute)).transactionId();
                    runs.add(run(
                            rig,
                            mode,
                            Literals.json(PAYLOAD, id, Site.at(minute)).toString()));
                }
                Benchmark.say(
                        "MeterValues, " + mode,
                        "start %.0f ms, first call %.0f ms, warm call %.0f ms, ratio %.1f",
                        median(runs, "start"),
                        median(runs, "first"),
                        median(runs, "warm"),
                        median(runs, "first") / median(runs, "warm"));
            }
        }
    }

    private static JsonNode run(Rig rig, String mode, String payload) throws IOException {
        ProcessBuilder java = new ProcessBuilder(
                        ServeProcess.JAVA,
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        FirstCall.class.getName(),
                        mode,
                        payload)
                .redirectErrorStream(true);
        java.environment().putAll(rig.cloud().administratorVariables());
        java.environment().put(Variable.FUNCTION.key(), "MeterValues");
        List<String> output = java.start()
                .inputReader(UTF_8)
                .lines()
                .filter(line -> !line.startsWith("Picked up") && !line.startsWith("{\"_aws\""))
                .toList();
        assertThat(output).as("what the function printed").hasSize(1);
        return Json.parse(output.get(0));
    }

    private static double median(List<JsonNode> runs, String field) {
        return runs.stream()
                .mapToDouble(run -> run.path(field).asDouble())
                .sorted()
                .toArray()[runs.size() / 2];
    }
}
