package dev.ampwire.functions.aws;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.ChargingSite;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds what one priced charge of 36 readings writes to DynamoDB, with its frames, its events and the overview. */
class ChargeCostTest {
    private final DynamoBill bill = new DynamoBill();

    @Test
    void aChargeStaysWithinItsWriteUnitsAndBytes(@TempDir Path folder) throws Exception {
        try (ChargingSite site = new ChargingSite(folder, bill::watching)) {
            site.price();
            site.charge(1);
            bill.reset();
            site.charge(36);
        }
        Map<String, Integer> units = bill.writeUnits();
        assertThat(units.values().stream().mapToInt(Integer::intValue).sum())
                .as("the write units of %s", units)
                .isLessThanOrEqualTo(180);
        assertThat(bill.keptBytes()).as("bytes that are kept for ever").isLessThanOrEqualTo(15_500);
        assertThat(bill.expiringBytes()).as("bytes that expire").isLessThanOrEqualTo(37_000);
    }
}
