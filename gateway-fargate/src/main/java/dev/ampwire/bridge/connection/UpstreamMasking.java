package dev.ampwire.bridge.connection;

import dev.ampwire.model.secrets.SecretScanner;
import dev.ampwire.model.secrets.Secrets;
import java.util.List;
import java.util.Set;

/** Keeps the secrets that a station gives away off the topics, which every key of its tenant can read. No function needs them. */
final class UpstreamMasking {
    /** The calls that quote settings or URLs. All others, and so every transaction message, go up untouched. */
    private static final Set<String> QUOTING_CALLS =
            Set.of("NotifyReport", "NotifyEvent", "SecurityEventNotification", "PublishFirmwareStatusNotification");

    /** Its content is between the station and an integrator's service, which may need a secret in it. */
    private static final String VENDORS_OWN = "DataTransfer";

    /** These two bound the search for echoes, which runs on the event loop. */
    private static final int MAX_ECHOES = 8;

    private static final int LONGEST_ECHO = 128;

    private UpstreamMasking() {}

    static byte[] call(String action, byte[] payload) {
        return QUOTING_CALLS.contains(action) ? SecretScanner.masked(payload) : payload;
    }

    /** A station may quote a command's password in any field, to say why it refuses it. */
    static byte[] answer(String action, byte[] command, byte[] payload) {
        if (action.equals(VENDORS_OWN)) {
            return payload;
        }
        List<String> sent = SecretScanner.secretsIn(command).stream()
                .filter(secret -> secret.length() <= LONGEST_ECHO)
                .distinct()
                .limit(MAX_ECHOES)
                .toList();
        return Secrets.maskEchoes(SecretScanner.masked(payload), sent);
    }
}
