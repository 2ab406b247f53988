package dev.ampwire.model.secrets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ampwire.model.Json;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What counts as a secret in an OCPP payload, for the bridge, the broker and the functions alike. */
public final class Secrets {
    public static final String MASK = "********";

    public static final List<String> WORDS =
            List.of("authorizationkey", "password", "passphrase", "passwd", "secret", "simpin", "apikey");

    /** Is found in the name of a field that holds a secret. */
    public static final Pattern NAME = Pattern.compile("(?i)psk$|" + String.join("|", WORDS));

    /** The fields that hold a setting's value, in lower case. */
    public static final Set<String> VALUE_FIELDS = Set.of("value", "attributevalue", "actualvalue");

    private static final Pattern URL_LOGIN = Pattern.compile("(?<=://)[^/\\s\"]{1,512}@");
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
                String quoted = new String(Json.bytes(secret), ISO_8859_1);
                String escaped = quoted.substring(1, quoted.length() - 1);
                for (String form : List.of(escaped, escaped.replace("/", "\\/"))) {
                    text = Pattern.compile(form, Pattern.LITERAL | Pattern.CASE_INSENSITIVE)
                            .matcher(text)
                            .replaceAll(MASK);
                }
            }
        }
        return text.getBytes(ISO_8859_1);
    }
}
