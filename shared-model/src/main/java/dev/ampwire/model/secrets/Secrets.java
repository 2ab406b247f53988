package dev.ampwire.model.secrets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.model.Json;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What counts as a secret in an OCPP payload, for the bridge, the broker and the functions alike. */
public final class Secrets {
    public static final String MASK = "********";

    public static final List<String> WORDS =
            List.of("authorizationkey", "password", "passphrase", "passwd", "secret", "simpin", "apikey");

    /** Is found in the name of a field that holds a secret. */
    public static final Pattern NAME = Pattern.compile("(?i)psk$|" + String.join("|", WORDS));

    /** The fields that hold a setting's value, in lower case. */
    public static final Set<String> VALUE_FIELDS = Set.of("value", "attributevalue", "actualvalue");

    /** People leave a slash in a password unescaped. What follows the colon is then told from a port by not being a number. */
    private static final Pattern URL_LOGIN =
            Pattern.compile("(?<=://)(?:[^/:\\[\\s\"]{1,256}:(?![0-9]{1,5}/)[^\\s\"]{1,512}|[^/\\s\"]{1,512})@");

    private static final Pattern URL_SIGNATURE =
            Pattern.compile("(?i)([?&][\\w-]{0,24}(?:signature|sig|token|credential|password|key)=)[^&\\s\"]+");

    /** A shorter secret would be found in what is no echo of it. */
    private static final int SHORTEST_ECHO = 8;

    private Secrets() {}

    /** Whether a configuration key or variable of this name holds a secret. */
    public static boolean isSecretSetting(String name) {
        return NAME.matcher(name).find() || name.equalsIgnoreCase("VpnKey");
    }

    /** Hides the logins and signatures of the URLs in a text. */
    public static String maskUrls(String text) {
        return text.contains("://")
                ? URL_SIGNATURE
                        .matcher(URL_LOGIN.matcher(text).replaceAll(MASK + "@"))
                        .replaceAll("$1" + MASK)
                : text;
    }

    /** Hides known secrets wherever a JSON text quotes them, in any letter case. All other bytes stay. */
    public static byte[] maskEchoes(byte[] payload, List<String> secrets) {
        String text = new String(payload, ISO_8859_1);
        for (String secret : secrets) {
            if (secret.length() >= SHORTEST_ECHO) {
                for (String form : writtenForms(secret)) {
                    text = Pattern.compile(form, Pattern.LITERAL | Pattern.CASE_INSENSITIVE)
                            .matcher(text)
                            .replaceAll(MASK);
                }
            }
        }
        return text.getBytes(ISO_8859_1);
    }

    /** In a JSON string, and in JSON that is itself quoted in one, with and without escaped slashes. The longest come first. */
    private static List<String> writtenForms(String secret) {
        List<String> once = escaped(secret);
        return Stream.concat(once.stream().flatMap(form -> escaped(form).stream()), once.stream())
                .distinct()
                .map(form -> new String(form.getBytes(UTF_8), ISO_8859_1))
                .toList();
    }

    private static List<String> escaped(String text) {
        String quoted = new String(Json.bytes(text), UTF_8);
        String inner = quoted.substring(1, quoted.length() - 1);
        return List.of(inner.replace("/", "\\/"), inner);
    }
}
