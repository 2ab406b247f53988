package dev.ampwire.simulator;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The meter at one moment. */
record Sample(
        Instant at, long registerWh, int watts, @Nullable Integer percent) {}
