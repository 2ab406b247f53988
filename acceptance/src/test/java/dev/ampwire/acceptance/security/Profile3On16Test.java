package dev.ampwire.acceptance.security;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Deployment;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.model.Protocol;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** OCPP 1.6 has no command that changes a station's URL, so the port that it dials decides. */
class Profile3On16Test {
    /** The same server, for stations that dial another of its ports. */
    private record OtherPort(String apiUrl, String stationUrl, String mqttUrl, String adminKey) implements Deployment {
        @Override
        public void close() {}
    }

    @Scenario(journey = true)
    void anUpgradeIsRefusedOnAPortThatTakesNoCertificates(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);

        site.api()
                .call("POST", charger.path("/profile-upgrade"), "{securityProfile: 3}")
                .refused(409, "keeps its URL", "8443");

        site.api().call("GET", charger.path("/profile-upgrade"), null).refused(404);
    }

    @Test
    void a05OnAPortThatTakesThemItIsSentAndARejectionLeavesProfile2Open() throws Exception {
        try (ServeProcess serve = new ServeProcess("--mtls-proxy-port=0");
                Site site =
                        new Site(new OtherPort(serve.apiUrl(), mtlsUrl(serve), serve.mqttUrl(), serve.adminKey()))) {
            Charger charger = site.charger(Protocol.OCPP_16);
            Doors.signed(charger, Identity.of(charger.id()));
            String upgrade = charger.path("/profile-upgrade");

            site.api().post(upgrade, "{securityProfile: 3}");
            assertHas(charger.answer("ChangeConfiguration", "{status: 'Rejected'}"), "{value: '3'}");
            Waits.untilHas(() -> site.api().get(upgrade), "{state: 'failed'}");

            site.api().post(upgrade, "{securityProfile: 2}");
            assertHas(charger.answer("ChangeConfiguration", "{status: 'Accepted'}"), "{value: '2'}");
        }
    }

    private static String mtlsUrl(ServeProcess serve) {
        Matcher line = Pattern.compile("mTLS proxy (\\S+)").matcher(serve.log());
        assertThat(line.find()).isTrue();
        return "ws://" + line.group(1);
    }
}
