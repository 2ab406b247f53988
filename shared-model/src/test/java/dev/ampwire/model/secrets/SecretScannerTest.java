package dev.ampwire.model.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In the payloads a backtick stands for a double quote, and HIDDEN for what must be masked. */
class SecretScannerTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{`configurationKey`:[{`key`:`A`,`value`:`é`},{`value` : `HIDDEN`, `key`:`authorizationKey`},{`value`:1}]}",
                "{`getVariableResult`:[{`attributeValue`:`HIDDEN`,`variable`:{`name`:`BasicAuthPassword`}}]}",
                "{`variable`:{`name`:`WifiPSK`},`variableAttribute`:[{`value`:`HIDDEN`},{`Value`:`HIDDEN`}]}",
                "{`vpn`:{`key`:`HIDDEN`,`server`:`s`,`user`:`u`,`password`:`HIDDEN`}}",
                "{`secrets`:{`of`:[`HIDDEN`,`HIDDEN`]},`other`:`shown`}",
                "{`location`:`ftp://HIDDEN@host/a?b=1&X-Amz-Signature=HIDDEN`}",
                "{key:'AuthorizationKey',value:`HIDDEN`,,}",
                "[3,`1`,{`configurationKey`:[{`key`:`AuthorizationKey`,`value`:`HIDDEN`",
                "{`component`:{`name`:`PasswordCtrlr`},`variable`:{`name`:`Enabled`},`value`:`shown`}",
                "{`key`:`AuthorizationKey`,`value`:null,`password`:``,`usePassword`:true}"
            })
    void secretsAreMaskedAndEveryOtherByteStays(String payload) {
        assertThat(masked(payload.replace("HIDDEN", "s3:cr\\\\et"))).isEqualTo(payload.replace("HIDDEN", Secrets.MASK));
    }

    @Test
    void aSecretIsFoundHoweverItIsWritten() {
        assertThat(masked("{`simPin`:1234}")).isEqualTo("{`simPin`:`********`}");
        assertThat(masked("{`password`:`a\\`}b`}")).isEqualTo("{`password`:`********`}");
        assertThat(masked("{`password`:`cut of")).isEqualTo("{`password`:`********`");
        assertThat(masked("[`ftp:\\/\\/me:pw@host?token=a\\`b`]")).isEqualTo("[`ftp://********@host?token=********`]");
    }

    @Test
    void theSecretsOfACommandAreGivenAsTheyAreMeant() {
        byte[] command = bytes("{`key`:`AuthorizationKey`,`value`:`é\\`1`,`simPin`:1,`url`:`ftp://a:b@c`}");

        assertThat(SecretScanner.secretsIn(command)).containsExactly("é\"1");
    }

    @Test
    void noTextMakesItFail() {
        String[] pieces = "{ } [ ] : , ` ' \\ key password value variable name server :// @ ?sig= x".split(" ", -1);
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(16), 0, pieces.length).forEach(piece -> text.append(pieces[piece]));
            assertThat(masked(text.toString())).isNotNull();
            assertThat(SecretScanner.secretsIn(bytes(text.toString()))).isNotNull();
        }
        assertThat(masked("{".repeat(1024 * 1024))).hasSize(1024 * 1024);
    }

    private static String masked(String payload) {
        return new String(SecretScanner.masked(bytes(payload)), UTF_8).replace('"', '`');
    }

    private static byte[] bytes(String payload) {
        return payload.replace('`', '"').getBytes(UTF_8);
    }
}
