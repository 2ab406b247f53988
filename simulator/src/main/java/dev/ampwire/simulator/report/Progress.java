package dev.ampwire.simulator.report;

/** Something that happened at a station, with a few words for a person. */
public record Progress(String stationId, Kind kind, String detail) {
    public enum Kind {
        CONNECTED,
        /** The connection was lost, or could not be made. The station tries again. */
        OFFLINE,
        BOOTED,
        STARTED,
        METERED,
        STOPPED,
        COMMAND,
        /** The backend refused the station, its token or one of its calls. */
        PROBLEM
    }
}
