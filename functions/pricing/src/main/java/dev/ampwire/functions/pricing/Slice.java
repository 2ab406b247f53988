package dev.ampwire.functions.pricing;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;

/**
 * A part of a stretch in which no restriction changes its answer.
 *
 * @param earlierSeconds since the charge began, or the reservation if it is part of one
 */
record Slice(
        Usage.Stretch stretch,
        Instant from,
        LocalDateTime local,
        long earlierSeconds,
        BigDecimal earlierWh,
        BigDecimal seconds,
        BigDecimal energyWh) {}
