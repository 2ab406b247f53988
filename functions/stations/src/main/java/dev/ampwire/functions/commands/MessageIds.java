package dev.ampwire.functions.commands;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.web.Problem;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Maps between a command's id and the OCPP message ids of its calls, which have at most 36 characters. */
final class MessageIds {
    private static final int HANDLE_LENGTH = 28;
    private static final Pattern ID = Pattern.compile("[!-}&&[^%/+#]]{1,36}");
    private static final Pattern LATER_CALL = Pattern.compile("([0-9a-f]{" + HANDLE_LENGTH + "})~(\\d{1,5})");

    /** Which call of which command a message id stands for. */
    record Target(String handle, int call) {}

    private MessageIds() {}

    static String checked(String id) {
        if (!ID.matcher(id).matches()) {
            throw Problem.invalid(
                    "messageId", "must be 1 to 36 printable ASCII characters, without spaces or any of % / + # ~");
        }
        return id;
    }

    /** Stands for the command's id in its key, and is short enough to have a call's number added. */
    static String handle(String id) {
        return Keys.digest(id).substring(0, HANDLE_LENGTH);
    }

    static String of(String id, int call) {
        return call == 0 ? id : handle(id) + "~" + call;
    }

    static Target target(String messageId) {
        Matcher later = LATER_CALL.matcher(messageId);
        return later.matches()
                ? new Target(later.group(1), Integer.parseInt(later.group(2)))
                : new Target(handle(messageId), 0);
    }
}
