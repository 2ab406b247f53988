package dev.ampwire.functions.events;

import java.util.Locale;

/** Names the parties that an event concerns. */
public final class Audience {
    private Audience() {}

    /** How an event's audience names a party. A role alone stands for all parties of that role. */
    public static String party(String role, String partyId) {
        return role + ":" + partyId.replaceAll("[-*]", "").toUpperCase(Locale.ROOT);
    }
}
