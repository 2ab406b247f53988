package dev.ampwire.simulator.charging;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The meter at one moment. */
public record MeterSample(
        Instant at, long registerWh, int watts, @Nullable Integer percent) {}
