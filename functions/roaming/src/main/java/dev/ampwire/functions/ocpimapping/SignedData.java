package dev.ampwire.functions.ocpimapping;

import dev.ampwire.functions.metering.SignedReadings;
import dev.ampwire.functions.ocmf.OcmfRecord;
import dev.ampwire.functions.ocmf.OcmfText;
import dev.ampwire.model.Json;
import java.util.Optional;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A session's signed readings as a charge detail record of OCPI 2.2.1 carries them. */
final class SignedData {
    private SignedData() {}

    /** Empty if no record is short enough. One with both readings goes as the end. */
    static Optional<ObjectNode> of(SignedReadings signed) {
        ObjectNode json = Json.object().put("encoding_method", "OCMF");
        ArrayNode values = json.putArray("signed_values");
        signed.records().forEach(record -> {
            String base64 = record.base64();
            if (base64 != null) {
                values.addObject()
                        .put("nature", record.endWh() == null ? "Start" : "End")
                        .put(
                                "plain_data",
                                OcmfRecord.parse(OcmfText.unwrap(base64).orElseThrow())
                                        .payload())
                        .put("signed_data", base64);
            }
            if (record.publicKey() != null) {
                json.put("public_key", record.publicKey());
            }
        });
        return values.isEmpty() ? Optional.empty() : Optional.of(json);
    }
}
