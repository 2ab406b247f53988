package dev.ampwire.functions.ocmf;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one record says, and whether a key signed it. */
record RecordCheck(
        boolean valid,
        @Nullable String reason,
        @Nullable String meterFault,
        @Nullable String serial,
        @Nullable Long pagination,
        @Nullable Register begin,
        @Nullable Register end,
        List<OcmfReading> readings) {

    static RecordCheck of(String data, String publicKey) {
        List<String> texts = OcmfText.unwrapAll(data);
        if (texts.size() != 1) {
            return unreadable(
                    texts.isEmpty()
                            ? "The data is not an OCMF record."
                            : "The data holds " + texts.size() + " records, and a check takes one.");
        }
        try {
            return of(OcmfRecord.parse(texts.get(0)), publicKey);
        } catch (OcmfException e) {
            return unreadable(e.getMessage());
        }
    }

    private static RecordCheck of(OcmfRecord record, String publicKey) {
        Optional<String> reason = signatureFault(record, publicKey);
        return new RecordCheck(
                reason.isEmpty(),
                reason.orElse(null),
                record.meterFault().orElse(null),
                record.serial(),
                record.pagination(),
                record.begin().orElse(null),
                record.end().orElse(null),
                record.readings());
    }

    private static Optional<String> signatureFault(OcmfRecord record, String publicKey) {
        try {
            return record.signatureFault(MeterKey.parse(publicKey));
        } catch (OcmfException unreadableKey) {
            return Optional.of(unreadableKey.getMessage());
        }
    }

    private static RecordCheck unreadable(String reason) {
        return new RecordCheck(false, reason, null, null, null, null, null, List.of());
    }
}
