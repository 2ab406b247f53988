package dev.ampwire.bridge;

/** What the bridge takes from one station. docs/limits.md lists these. */
final class Limits {
    /** Also after decompression. */
    static final int MAX_FRAME_BYTES = 1024 * 1024;

    static final int MAX_REQUEST_LINE_BYTES = 4096;

    /** Has room for a forwarded certificate chain. */
    static final int MAX_HEADER_BYTES = 32 * 1024;

    static final int BYTES_PER_COUNTED_FRAME = 16 * 1024;
    static final int LARGE_FRAME_BYTES = 64 * 1024;
    static final int MAX_LARGE_FRAMES_AT_ONCE = 32;

    /** Five minutes by default, in which even a 2G modem sends the largest frame. */
    static final int STALLS_PER_LARGE_FRAME = 10;

    static final int MAX_FAILED_LOGINS_PER_MINUTE = 20;
    static final int MAX_BAD_FRAMES_IN_A_ROW = 20;
    static final int MAX_KEEP_ALIVE_BYTES = 32;

    /** OCPP allows one. Beyond this many, the station's socket is not read until one is answered. */
    static final int MAX_OPEN_CALLS = 32;

    static final int MAX_QUEUED_COMMANDS = 64;
    static final int MAX_QUEUED_COMMAND_BYTES = 4 * 1024 * 1024;

    private Limits() {}
}
