package dev.ampwire.functions.ocmf;

import java.math.BigDecimal;

/**
 * The signed state of a register of imported energy.
 *
 * @param obis the same for every spelling of one register, such as {@code 1.8.0} or {@code B1.8.0}
 */
public record Register(BigDecimal wh, String obis) {}
