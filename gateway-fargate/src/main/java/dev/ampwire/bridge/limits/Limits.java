package dev.ampwire.bridge.limits;

/** What the bridge takes from one station. docs/limits.md lists these. */
public final class Limits {
    /** Also after decompression. */
    public static final int MAX_FRAME_BYTES = 1024 * 1024;

    public static final int MAX_REQUEST_LINE_BYTES = 4096;

    /** Has room for a forwarded certificate chain. */
    public static final int MAX_HEADER_BYTES = 32 * 1024;

    public static final int BYTES_PER_COUNTED_FRAME = 16 * 1024;
    public static final int LARGE_FRAME_BYTES = 64 * 1024;
    public static final int MAX_LARGE_FRAMES_AT_ONCE = 32;

    /** Five minutes by default, in which even a 2G modem sends the largest frame. */
    public static final int STALLS_PER_LARGE_FRAME = 10;

    public static final int MAX_FAILED_LOGINS_PER_MINUTE = 20;
    public static final int MAX_BAD_FRAMES_IN_A_ROW = 20;
    public static final int MAX_KEEP_ALIVE_BYTES = 32;

    /** OCPP allows one. Beyond this many, the station's socket is not read until one is answered. */
    public static final int MAX_OPEN_CALLS = 32;

    public static final int MAX_QUEUED_COMMANDS = 64;
    public static final int MAX_QUEUED_COMMAND_BYTES = 4 * 1024 * 1024;

    private Limits() {}
}
