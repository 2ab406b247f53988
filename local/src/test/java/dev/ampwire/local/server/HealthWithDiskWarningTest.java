package dev.ampwire.local.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.functions.web.WebResponse;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HealthWithDiskWarningTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        /healthz   | true  | 200 | {"status":"ok","disk":"low"}
        /healthz   | false | 200 | {"status":"ok"}
        /healthz   | true  | 503 | {"status":"ok"}
        /api/v1/me | true  | 200 | {"status":"ok"}
        """)
    void onlyAHealthyAnswerGetsTheWarningAndKeepsItsStatus(String path, boolean low, int status, String body) {
        WebResponse response = new HealthWithDiskWarning(
                        request -> WebResponse.json(status, Map.of("status", "ok")), () -> low)
                .handle(new WebRequest("GET", path, "", Map.of(), new byte[0], "127.0.0.1"));

        assertThat(response.status()).isEqualTo(status);
        assertThat(new String(response.body(), UTF_8)).isEqualTo(body);
    }
}
