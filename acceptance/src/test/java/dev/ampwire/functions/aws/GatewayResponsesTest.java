package dev.ampwire.functions.aws;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import com.amazonaws.services.lambda.runtime.serialization.factories.JacksonFactory;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.model.Json;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Measures responses as AWS's own serializer writes them. */
class GatewayResponsesTest {
    private static final int LAMBDA_LIMIT = 6 * 1024 * 1024;

    @ParameterizedTest
    @ValueSource(ints = {4_690_000, 4_720_000, 5_000_000})
    void aCsvFileOfUpTo5MbArrivesWhole(int bytes) {
        byte[] file = repeated("8f14e45fceea167a,\"Zürich, Süd/東\",2026-01-05T11:00:00Z,7500\r\n", bytes);

        WebResponse received = throughLambda(file);

        assertThat(received.status()).isEqualTo(200);
        assertThat(Arrays.mismatch(received.body(), file)).isNegative();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"", "\\", "\u0001", "\n", "🔌"})
    void textThatGrowsTooMuchWhenEscapedBecomesAProblem(String text) {
        WebResponse received = throughLambda(repeated(text, 5_000_000));

        assertThat(received.status()).isEqualTo(422);
        assertThat(Json.parse(received.body()).path("detail").asString()).contains("6 MB");
    }

    @Test
    void bytesThatAreNoTextAreNeverSentAsText() {
        byte[] body = repeated("a", 5_000_000);
        body[7] = (byte) 0xFF;

        assertThat(throughLambda(body).status()).isEqualTo(422);
    }

    private static byte[] repeated(String text, int atMostBytes) {
        return text.repeat(atMostBytes / text.getBytes(UTF_8).length).getBytes(UTF_8);
    }

    private static WebResponse throughLambda(byte[] body) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        JacksonFactory.getInstance()
                .getSerializer(APIGatewayV2HTTPResponse.class)
                .toJson(GatewayResponses.of(WebResponse.of(200, "text/csv", body)), out);
        assertThat(out.size()).isLessThanOrEqualTo(LAMBDA_LIMIT);
        JsonNode result = Json.parse(out.toByteArray());
        String sent = result.path("body").asString();
        return WebResponse.of(
                result.path("statusCode").asInt(),
                "",
                result.path("isBase64Encoded").asBoolean() ? Base64.getDecoder().decode(sent) : sent.getBytes(UTF_8));
    }
}
