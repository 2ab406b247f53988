package dev.ampwire.bridge.connection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ampwire.bridge.limits.Limits;
import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells one connection's keep-alives from its garbage, among the frames that are not OCPP, and bounds the garbage. */
final class UnreadableFrameClassifier {
    private static final Pattern PADDING = Pattern.compile("[\\s\\x00\"']");
    private static final Pattern WORD = Pattern.compile("[a-z0-9_-]+");
    private static final Pattern USUAL = Pattern.compile("(?:p[io]ng|keep[_-]?alive|heart[_-]?beat|\\{}|\\[])?");

    /** Nothing keeps a connection alive faster than this. */
    private static final Duration SHORTEST_PERIOD = Duration.ofSeconds(1);

    enum Kind {
        /** Logged, so that an operator can see what the station does. */
        FIRST_KEEP_ALIVE,
        KEEP_ALIVE,
        GARBAGE
    }

    private final LongSupplier nanoTime;
    private boolean speaksOcpp;
    private @Nullable String ownWord;
    private @Nullable Long lastKeepAlive;
    private int badInARow;

    UnreadableFrameClassifier(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    void goodFrame() {
        speaksOcpp = true;
        badInARow = 0;
    }

    Kind add(byte[] frame) {
        if (!isKeepAlive(frame)) {
            badInARow++;
            return Kind.GARBAGE;
        }
        Long last = lastKeepAlive;
        long now = nanoTime.getAsLong();
        lastKeepAlive = now;
        if (last == null) {
            return Kind.FIRST_KEEP_ALIVE;
        }
        // A station that reconnects need not boot, so keep-alives can be all that it sends until its next heartbeat.
        if (!speaksOcpp && now - last < SHORTEST_PERIOD.toNanos()) {
            badInARow++;
        }
        return Kind.KEEP_ALIVE;
    }

    boolean areTooMany() {
        return badInARow >= Limits.MAX_BAD_FRAMES_IN_A_ROW;
    }

    /** Besides the usual words, a station that has shown that it speaks OCPP may have one of its own. */
    private boolean isKeepAlive(byte[] frame) {
        if (frame.length > Limits.MAX_KEEP_ALIVE_BYTES) {
            return false;
        }
        String text = new String(frame, ISO_8859_1).toLowerCase(Locale.ROOT);
        String word = PADDING.matcher(text).replaceAll("");
        if (USUAL.matcher(word).matches()) {
            return true;
        }
        if (ownWord == null
                && speaksOcpp
                && !text.strip().contains(" ")
                && WORD.matcher(word).matches()) {
            ownWord = word;
        }
        return word.equals(ownWord);
    }
}
