package dev.ampwire.functions.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.functions.commands.CredentialChange.Verdict;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationAccess;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class CredentialChangeTest {
    private static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    static List<CredentialChange> key(String key, String value) {
        return CredentialChange.in("ChangeConfiguration", json("{'key':'%s','value':'%s'}".formatted(key, value)));
    }

    private static String item(String component, String variable, String field, String value) {
        return "{'component':{'name':'%s'},'variable':{'name':'%s'},'%s':'%s'}"
                .formatted(component, variable, field, value);
    }

    private static List<CredentialChange> variables(String... items) {
        return CredentialChange.in("SetVariables", json("{'setVariableData':[%s]}".formatted(String.join(",", items))));
    }

    private static String password(String value) {
        return item("securityctrlr", "BASICAUTHPASSWORD", "attributeValue", value);
    }

    @ParameterizedTest
    @CsvSource({
        "AuthorizationKey, 6b6579, key",
        "authorizationkey, 6B6579, key",
        "AUTHORIZATIONKEY, a text, a text",
        "AuthorizationKey, abc, abc"
    })
    void aKeyIsDecodedIfItIsHexadecimal(String name, String value, String password) {
        assertThat(key(name, value).get(0).password()).isEqualTo(password.getBytes(UTF_8));
    }

    @Test
    void aPasswordOf2xIsNeverDecodedOrPrinted() {
        CredentialChange change = variables(password("6b6579")).get(0);
        assertThat(change.password()).isEqualTo("6b6579".getBytes(UTF_8));
        assertThat(change.toString()).doesNotContain("6b6579");
    }

    @Test
    void otherSettingsChangeNoLogin() {
        assertThat(key("WifiPassword", "x")).isEmpty();
        assertThat(variables(item("Proxy", "BasicAuthPassword", "attributeValue", "x")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"Accepted, TAKEN", "RebootRequired, OPEN", "Rejected, REFUSED", "NotSupported, REFUSED", "Odd, OPEN"})
    void eachVariableHasItsOwnStatusInAnyOrder(String status, Verdict verdict) {
        CredentialChange change = variables(password("p"), item("TxCtrlr", "A", "attributeValue", "1"))
                .get(0);
        String other = item("TxCtrlr", "A", "attributeStatus", "Accepted");
        String own = item("SecurityCtrlr", "BasicAuthPassword", "attributeStatus", status);

        assertThat(change.verdict(json("{'setVariableResult':[%s,%s]}".formatted(other, own))))
                .isEqualTo(verdict);
        assertThat(change.verdict(json("{'setVariableResult':[%s]}".formatted(other))))
                .isEqualTo(Verdict.OPEN);
        assertThat(key("AuthorizationKey", "p").get(0).verdict(json("{'status':'%s'}".formatted(status))))
                .isEqualTo(verdict);
    }

    @Test
    void whatANetworkProfileHoldsIsNotInUseOnceAccepted() {
        List<CredentialChange> slot = CredentialChange.in(
                "SetNetworkProfile", json("{'connectionData':{'securityProfile':2,'basicAuthPassword':'p'}}"));
        assertThat(slot.get(0).profile()).isEqualTo(2);
        assertThat(slot)
                .extracting(change -> change.verdict(json("{'status':'Accepted'}")))
                .containsExactly(Verdict.OPEN, Verdict.OPEN);
        assertThat(variables(item("NetworkConfiguration", "BasicAuthPassword", "attributeValue", "p")))
                .extracting(CredentialChange::inUse)
                .containsExactly(false);
    }

    @Test
    void nothingWeakensALogin() {
        assertRefused(key("securityprofile", "1"), "no command lowers");
        assertRefused(variables(item("SecurityCtrlr", "SecurityProfile", "attributeValue", "0")), "no command lowers");
        assertRefused(
                CredentialChange.in("SetNetworkProfile", json("{'connectionData':{'securityProfile':1}}")),
                "no command lowers");
        assertRefused(key("SecurityProfile", "none"), "must be 0, 1, 2 or 3");
        assertRefused(key("AuthorizationKey", ""), "1 to 64 bytes");
        assertRefused(key("AuthorizationKey", "x".repeat(65)), "1 to 64 bytes");
        assertRefused(variables(password("one"), password("two")), "more than once");
        CredentialChange.check(key("SecurityProfile", "2"), new StationAccess(2, "old"));
    }

    private static void assertRefused(List<CredentialChange> changes, String words) {
        assertThatThrownBy(() -> CredentialChange.check(changes, new StationAccess(2, "old")))
                .isInstanceOf(Problem.class)
                .hasMessageContaining(words);
    }
}
