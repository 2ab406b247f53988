package dev.ampwire.simulator.calls;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.model.Json;
import dev.ampwire.simulator.charging.Charge;
import dev.ampwire.simulator.charging.MeterSample;
import dev.ampwire.simulator.plan.MeterKey;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import tools.jackson.databind.node.ObjectNode;

/** Writes one meter's signed records in the Open Charge Metering Format: one for a charge's begin, one for its end. */
final class OcmfSigner {
    static final String METHOD = "ECDSA-secp256r1-SHA256";

    /** The S says that the clock is synchronized. */
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss,SSSZ 'S'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final MeterKey key;
    private final String meterSerial;
    private long page;

    OcmfSigner(MeterKey key, String meterSerial) {
        this.key = key;
        this.meterSerial = meterSerial;
    }

    String begin(Charge charge) {
        return sign(charge.request(), charge.first(), "B");
    }

    String end(Charge charge) {
        return sign(charge.request(), charge.last(), "E");
    }

    String publicKeyBase64() {
        return key.publicKeyBase64();
    }

    private String sign(Charge.Request request, MeterSample sample, String place) {
        ObjectNode payload = Json.object()
                .put("FV", "1.0")
                .put("GI", CallFactory.VENDOR + " " + CallFactory.MODEL)
                .put("GV", CallFactory.FIRMWARE)
                .put("PG", "T" + ++page)
                .put("MV", CallFactory.VENDOR)
                .put("MM", CallFactory.MODEL)
                .put("MS", meterSerial)
                .put("IS", true)
                .put("IL", "HEARSAY");
        payload.putArray("IF");
        payload.put("IT", request.tokenType().equals("ISO14443") ? "ISO14443" : "UNDEFINED")
                .put("ID", request.token())
                .putArray("RD")
                .addObject()
                .put("TM", TIME.format(sample.at()))
                .put("TX", place)
                .put("RV", BigDecimal.valueOf(sample.registerWh(), 3))
                .put("RI", "1-b:1.8.0")
                .put("RU", "kWh")
                .put("EF", "")
                .put("ST", "G");
        // Bars separate a record's sections, so none may stand in one.
        String text = new String(Json.bytes(payload), UTF_8).replace("|", "\\u007c");
        String signature = HexFormat.of().withUpperCase().formatHex(key.sign(text.getBytes(UTF_8)));
        return "OCMF|" + text + "|" + Json.object().put("SA", METHOD).put("SD", signature);
    }
}
