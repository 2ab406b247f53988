package dev.ampwire.functions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.testing.EmbeddedFunctions;
import dev.ampwire.model.Actions;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.Text;
import dev.ampwire.model.schema.Examples;
import dev.ampwire.model.schema.OcppSchema;
import dev.ampwire.model.topics.Message;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** Damages valid calls at random. Each must get a valid reply, and no transaction message a CALLERROR. */
class RepairFuzzTest {
    private static final List<String> ODD_VALUES = List.of(
            "null",
            "\"\"",
            "[]",
            "{}",
            "[[]]",
            "true",
            "0",
            "-1",
            "1.5",
            "1e999999999",
            "1e-999999999",
            "1e40",
            "9223372036854775808",
            "\"NaN\"",
            "\"1e999999999\"",
            "\"\\u0000\"",
            "\"\\ud800\"",
            "\"0001-01-01T00:00:00Z\"",
            "\"9999-99-99T99:99:99\"",
            "\"" + "é".repeat(3000) + "\"",
            "[".repeat(100) + "]".repeat(100),
            "{\"a\":1}",
            "[1,\"2\",null]",
            "\"../+#%\"",
            "nan");

    private static final Pattern SCALAR = Pattern.compile("(?<=:)(\"[^\"]*\"|-?\\d+|false)");

    @ParameterizedTest
    @EnumSource
    void noDamageGetsAnInvalidReplyOrFaultsAHandler(Protocol protocol, @TempDir Path folder) throws Exception {
        fuzz(protocol, 200, folder);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void norDoesItInALongRun(Protocol protocol, @TempDir Path folder) throws Exception {
        fuzz(protocol, 700, folder);
    }

    private static void fuzz(Protocol protocol, int calls, Path folder) throws Exception {
        Random random = new Random(protocol.version().hashCode());
        List<String> actions = new ArrayList<>(Catalogue.actions().stream()
                .filter(action -> Actions.fromStation(protocol, action) && !Actions.isUnconfirmed(action))
                .toList());
        actions.addAll(Collections.nCopies(
                        4, actions.stream().filter(Actions::isTransactional).toList())
                .stream()
                .flatMap(List::stream)
                .toList());
        try (EmbeddedFunctions functions = new EmbeddedFunctions(Catalogue.functions(), folder)) {
            functions.api().put("/stations/CP", "{}");
            for (int i = 1; i <= calls; i++) {
                String action = actions.get(random.nextInt(actions.size()));
                byte[] payload = damaged(
                        Examples.of(OcppSchema.request(protocol, action), random.nextBoolean())
                                .toString(),
                        random);
                String sent = action + " " + Text.clip(new String(payload, UTF_8), 1500);

                Message reply = functions.deliver(EmbeddedFunctions.call("CP", protocol, i, action, payload));

                JsonNode answer = Json.parse(reply.payload());
                if (reply.topic().contains("/dn/response/")) {
                    assertThat(OcppSchema.response(protocol, action).check(answer))
                            .as(sent)
                            .isEmpty();
                } else {
                    assertThat(Actions.isTransactional(action)).as(sent).isFalse();
                    assertThat(answer.path("errorCode").asString()).as(sent).endsWith("Violation");
                }
            }
            assertThat(functions
                            .api()
                            .get("/raw-messages?stationId=CP&limit=1000")
                            .path("items"))
                    .isNotEmpty()
                    .noneMatch(raw -> raw.path("reason").asString().contains("Ampwire failed"));
            assertThat(functions.api().get("/sessions?stationId=CP&limit=1000").path("items"))
                    .isNotEmpty()
                    .allMatch(session -> session.path("energyWh").isNull()
                            || session.path("energyWh").decimalValue().signum() >= 0);
        }
    }

    private static byte[] damaged(String json, Random random) {
        int values = (int) SCALAR.matcher(json).results().count();
        String text = SCALAR.matcher(json)
                .replaceAll(found -> Matcher.quoteReplacement(
                        random.nextInt(values + 1) < 2
                                ? ODD_VALUES.get(random.nextInt(ODD_VALUES.size()))
                                : found.group()));
        byte[] bytes = text.getBytes(UTF_8);
        return switch (random.nextInt(12)) {
            case 0 -> Arrays.copyOf(bytes, random.nextInt(bytes.length + 4));
            case 1 -> {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
                yield bytes;
            }
            default -> bytes;
        };
    }
}
