package dev.ampwire.functions.samples;

import dev.ampwire.functions.metering.SignedReadings;
import dev.ampwire.functions.metering.SignedReadings.Signature;
import dev.ampwire.functions.ocmf.MeterKey;
import dev.ampwire.functions.ocmf.OcmfException;
import dev.ampwire.functions.ocmf.OcmfRecord;
import dev.ampwire.functions.ocmf.OcmfText;
import dev.ampwire.functions.ocmf.Register;
import dev.ampwire.functions.registry.EvseRef;
import dev.ampwire.functions.stations.MeterKeySetting;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.Decimals;
import dev.ampwire.model.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the OCMF records in a session's samples, and checks their signatures. */
public final class SignedSamples {
    /** Of one message. Those with a begin or an end come first. */
    private static final int MAX_VERIFIED = 64;

    /** What a charge detail record of OCPI 2.2.1 can carry. */
    private static final int MAX_BASE64 = 5000;

    private static final int MAX_NAME = 100;

    private SignedSamples() {}

    /** The key of the EVSE's meter, or every key while a 2.x session has not named its EVSE. */
    public static List<String> keysOf(Station station, @Nullable EvseRef place) {
        return place == null
                ? station.settings().meterKeys().stream()
                        .map(MeterKeySetting::publicKey)
                        .toList()
                : station.settings().meterKeyOf(place.evseId()).stream().toList();
    }

    /** Empty if no sample is signed. */
    public static Optional<SignedReadings> check(List<Sample> samples, List<String> meterKeys) {
        List<SignedReadings> found = new ArrayList<>();
        Set<OcmfRecord> records = new LinkedHashSet<>();
        for (Sample sample : samples) {
            String carried = carried(sample);
            List<String> texts = OcmfText.unwrapAll(carried);
            Signature unreadable = meterKeys.isEmpty() ? Signature.UNCHECKED : Signature.INVALID;
            for (String text : texts) {
                parse(text).ifPresentOrElse(records::add, () -> found.add(SignedReadings.of(unreadable, null)));
            }
            if (texts.isEmpty()
                    && !carried.isBlank()
                    && (sample.signed() != null || "SignedData".equals(sample.format()))) {
                found.add(SignedReadings.of(claimsOcmf(sample) ? unreadable : Signature.UNCHECKED, null));
            }
        }
        List<MeterKey> keys = records.isEmpty()
                ? List.of()
                : meterKeys.stream().map(MeterKey::parse).toList();
        records.stream()
                .sorted(Comparator.comparing(record -> !hasAnEnd(record)))
                .limit(MAX_VERIFIED)
                .forEach(record -> found.add(summary(record, keys)));
        return found.stream().reduce(SignedReadings::merge);
    }

    /** Those that can be read. */
    public static Stream<OcmfRecord> recordsIn(Sample sample) {
        return OcmfText.unwrapAll(carried(sample)).stream().flatMap(text -> parse(text).stream());
    }

    /** Whether it is marked as signed, in any encoding, or carries OCMF without saying so. */
    static boolean isSigned(Sample sample) {
        return sample.signed() != null
                || "SignedData".equalsIgnoreCase(sample.format())
                || !OcmfText.unwrapAll(sample.value()).isEmpty();
    }

    public static boolean hasAnEnd(OcmfRecord record) {
        return record.begin().isPresent() || record.end().isPresent();
    }

    private static SignedReadings summary(OcmfRecord record, List<MeterKey> keys) {
        Optional<MeterKey> signer = keys.stream().filter(record::isSignedBy).findFirst();
        Signature signature =
                keys.isEmpty() ? Signature.UNCHECKED : signer.isPresent() ? Signature.VALID : Signature.INVALID;
        String fault = record.meterFault().orElse(null);
        Optional<Register> any = record.begin().or(record::end);
        if (any.isEmpty()) {
            return SignedReadings.of(signature, fault);
        }
        String base64 = record.base64();
        return SignedReadings.of(
                signature,
                fault,
                new SignedReadings.Signed(
                        Text.clipOrNull(record.serial(), MAX_NAME),
                        record.pagination(),
                        Text.clip(any.get().obis(), MAX_NAME),
                        record.begin().map(Register::wh).map(Decimals::plain).orElse(null),
                        record.end().map(Register::wh).map(Decimals::plain).orElse(null),
                        base64.length() > MAX_BASE64 ? null : base64,
                        signer.or(() -> keys.stream().findFirst())
                                .map(MeterKey::base64)
                                .orElse(null)));
    }

    private static String carried(Sample sample) {
        return sample.signed() == null
                ? sample.value()
                : sample.signed().path("signedMeterData").asString("");
    }

    private static boolean claimsOcmf(Sample sample) {
        return sample.signed() != null
                && sample.signed().path("encodingMethod").asString("").equalsIgnoreCase("OCMF");
    }

    private static Optional<OcmfRecord> parse(String text) {
        try {
            return Optional.of(OcmfRecord.parse(text));
        } catch (OcmfException unreadable) {
            return Optional.empty();
        }
    }
}
