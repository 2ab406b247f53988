package dev.ampwire.bridge.connection;

import dev.ampwire.model.Percent;
import dev.ampwire.model.StationRef;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Logs the calls that no function answered in time. On AWS, an alarm counts this logger's lines. */
public final class UnansweredCalls {
    /** The alarm's filter matches this name, also while tasks of two releases run side by side. */
    public static final String LOGGER_NAME = "dev.ampwire.bridge.UnansweredCalls";

    private static final Logger LOG = LoggerFactory.getLogger(LOGGER_NAME);

    private UnansweredCalls() {}

    static void log(StationRef station, String action, String messageId) {
        try (MDC.MDCCloseable tenant = MDC.putCloseable("tenant", station.tenant());
                MDC.MDCCloseable id = MDC.putCloseable("station", Percent.encode(station.id()));
                MDC.MDCCloseable message = MDC.putCloseable("messageId", messageId)) {
            LOG.warn("No function answered {} of {} in time", action, Percent.encode(station.id()));
        }
    }
}
