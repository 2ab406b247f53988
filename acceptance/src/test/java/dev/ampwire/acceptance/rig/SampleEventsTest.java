package dev.ampwire.acceptance.rig;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Peers;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.model.Actions;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Plays each file in {@code events} to its function. {@code -Dampwire.samples=write} first writes the missing ones. */
class SampleEventsTest {
    private static final String HOW_TO_WRITE =
            "Each function needs events/NAME.json. Run SampleEventsTest with -Dampwire.samples=write to have a topic function's written, and copy any other's from one with the same trigger";

    private static Rig rig;
    private static Site site;
    private static Peers.Peer observer;

    @BeforeAll
    static void start() throws IOException {
        rig = Rig.withOneBridge();
        site = new Site(rig);
        site.register(SampleEvents.STATION, Protocol.OCPP_201);
        site.api().put("/tokens/TAG1", "{}");
        observer = site.mqtt(5, "ocpp/CP1/dn/response/#", "ocpp-events/#");
        for (FunctionSpec function : Catalogue.functions()) {
            if ("write".equals(System.getProperty("ampwire.samples"))
                    && function instanceof FunctionSpec.OnTopic topic
                    && Files.notExists(SampleEvents.file(function))) {
                SampleEvents.write(topic, rig.cloud().templates());
            }
        }
    }

    @AfterAll
    static void stop() throws Exception {
        site.close();
        rig.close();
    }

    static List<String> functions() {
        return Catalogue.functions().stream().map(FunctionSpec::name).toList();
    }

    @Test
    void thereIsOneFileForEachFunction() {
        assertThat(SampleEvents.FOLDER.toFile().list((folder, name) -> name.endsWith(".json")))
                .as(HOW_TO_WRITE)
                .containsExactlyInAnyOrderElementsOf(
                        functions().stream().map(name -> name + ".json").toList());
    }

    @ParameterizedTest
    @MethodSource("functions")
    void theFunctionHandlesItsSample(String name) {
        FunctionSpec function = Catalogue.named(name);
        assertThat(SampleEvents.file(function)).as(HOW_TO_WRITE).exists();
        JsonNode event = Json.parse(Templates.read(SampleEvents.file(function)));
        JsonNode result = rig.invoke("ampwire-rig-" + name + ":live", event);
        assertThat(result.path("batchItemFailures")).isEmpty();
        assertThat(rig.log("functions"))
                .noneMatch(line -> line.path("level").asString().equals("ERROR"));
        String topic = event.path("topic").asString("");
        if (function instanceof FunctionSpec.OnTopic onTopic) {
            assertThat(onTopic.filters())
                    .anyMatch(filter -> Publication.matches(filter.mqtt().split("/", -1), topic.split("/", -1)));
            if (onTopic.answersAction() && !Actions.isUnconfirmed(name)) {
                observer.awaitMessage(topic.replace("/up/request/", "/dn/response/"));
            }
        } else if (function instanceof FunctionSpec.OnStream) {
            Waits.eventually().until(() -> observer.received().toString().contains("TAG2"));
        } else if (function instanceof FunctionSpec.OnHttp) {
            assertHas(result, "{statusCode: 200}");
        }
    }
}
