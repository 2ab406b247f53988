package dev.ampwire.simulator;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The meter at one moment. */
record MeterSample(
        Instant at, long registerWh, int watts, @Nullable Integer percent) {}
