package dev.ampwire.functions.plugandcharge;

import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.trust.Certificates;
import java.security.cert.X509Certificate;
import java.util.Locale;
import java.util.Optional;

/** A contract's id: country, provider, nine characters and an optional check digit, with or without hyphens. */
final class Emaid {
    private static final int PROVIDER_END = 5;
    private static final int CHECK_DIGIT = 14;

    private Emaid() {}

    /** In capitals and without hyphens. Throws a {@link Problem} for what is no eMAID. */
    static String checked(String text) {
        if (!text.matches("[A-Za-z]{2}-?\\p{Alnum}{3}-?\\p{Alnum}{9}(-?\\p{Alnum})?")) {
            throw Problem.invalid(
                    "emaid",
                    "must be a country, a provider, nine letters or digits and an optional check digit, such as DE-8AA-C12345678");
        }
        return plain(text);
    }

    /** The same for every spelling of one eMAID. */
    static String identity(String text) {
        String plain = plain(text);
        return plain.length() == CHECK_DIGIT + 1 ? plain.substring(0, CHECK_DIGIT) : plain;
    }

    /** The party id of its mobility operator. */
    static String provider(String emaid) {
        return emaid.substring(0, PROVIDER_END);
    }

    static boolean isNamedIn(X509Certificate certificate, String emaid) {
        return Certificates.attribute(certificate.getSubjectX500Principal(), "CN")
                .map(Emaid::identity)
                .equals(Optional.of(identity(emaid)));
    }

    private static String plain(String text) {
        return text.replace("-", "").toUpperCase(Locale.ROOT);
    }
}
