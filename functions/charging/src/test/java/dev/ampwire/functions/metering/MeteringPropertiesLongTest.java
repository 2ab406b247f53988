package dev.ampwire.functions.metering;

import org.junit.jupiter.api.Tag;

@Tag("slow")
class MeteringPropertiesLongTest extends MeteringPropertiesTest {
    @Override
    int seeds() {
        return Integer.getInteger("ampwire.seeds", 1500);
    }
}
