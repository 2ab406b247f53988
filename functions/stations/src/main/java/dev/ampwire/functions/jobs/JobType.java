package dev.ampwire.functions.jobs;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** A kind of job. Request ids are unique only within one. */
public enum JobType {
    FIRMWARE,
    FIRMWARE_PUBLICATION,
    LOG,
    DEVICE_REPORT,
    MONITORING_REPORT,
    CUSTOMER_INFORMATION,
    DISPLAY_MESSAGES,
    CHARGING_PROFILES,
    DER_CONTROLS;

    @JsonValue
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String id(int requestId) {
        return word() + "-" + requestId;
    }
}
