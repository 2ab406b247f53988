package dev.ampwire.functions.calls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Json;
import dev.ampwire.model.secrets.Secrets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MaskingTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'key':'AuthorizationKey','value':'hunter22'}",
                "{'configurationKey':[{'value':'hunter22','key':'WifiPSK'}]}",
                "{'setVariableData':[{'variable':{'name':'BasicAuthPassword'},'attributeValue':'hunter22'}]}",
                "{'connectionData':{'vpn':{'server':'s','key':'hunter22'}}}",
                "{'location':'ftp://me:hunter22@files.example/a'}",
                "{'location':'https://files.example/a?X-Amz-Signature=hunter22&b=1'}",
                "{'value':'hunter22','key':'AuthorizationKey'"
            })
    void aSecretIsHidden(String payload) {
        assertThat(Masking.text(payload.replace('\'', '"')))
                .contains(Masking.MASK)
                .doesNotContain("hunter22");
    }

    @Test
    void anEchoOfAKnownSecretIsHiddenHoweverItIsWritten() {
        byte[] answer = "[\"bad 00AABBCC\", \"a\\/b\\\"cdéfg\", 1]".getBytes(UTF_8);
        assertThat(new String(Secrets.maskEchoes(answer, List.of("00aabbcc", "a/b\"cdéfg", "1")), UTF_8))
                .isEqualTo("[\"bad ********\", \"********\", 1]");
    }

    @Test
    void anEchoIsHiddenInAPayloadThatTheStationQuotes() {
        String secret = "s3cret-\"q\\uo/te";
        byte[] answer = Json.bytes(List.of("bad: " + Json.object().put("value", secret)));
        assertThat(Json.parse(Secrets.maskEchoes(answer, List.of(secret)))
                        .get(0)
                        .asString())
                .isEqualTo("bad: {\"value\":\"********\"}");
    }

    @Test
    void aPasswordWithASlashIsHiddenAndAPathWithAnAtSignIsNot() {
        assertThat(Secrets.maskUrls("ftp://u:pa/s@s@host/x")).isEqualTo("ftp://********@host/x");
        for (String url : List.of("http://host:8080/a@b", "http://host/a:b@c", "http://[::1]/a@b")) {
            assertThat(Secrets.maskUrls(url)).isEqualTo(url);
        }
    }

    @Test
    void otherTextStaysByteForByte() {
        String payload = "{ \"key\" : \"HeartbeatInterval\", \"value\" : 1.50 }";
        assertThat(Masking.text(payload)).isEqualTo(payload);
    }
}
