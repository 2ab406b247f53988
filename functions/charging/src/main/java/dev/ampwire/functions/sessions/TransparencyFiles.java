package dev.ampwire.functions.sessions;

import dev.ampwire.functions.metering.SignedReadings;
import dev.ampwire.functions.ocmf.MeterKey;
import dev.ampwire.functions.ocmf.OcmfRecord;
import dev.ampwire.functions.ocmf.TransparencyXml;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.samples.SampleLog;
import dev.ampwire.functions.samples.SignedSamples;
import dev.ampwire.functions.web.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes a session's signed readings as the file with which a driver checks a bill. */
public record TransparencyFiles(SampleLog samples, Stations stations) {
    /** Within Lambda's response, however the text is escaped. The records with a begin or an end have their own room. */
    private static final int MAX_CHARACTERS = 400_000;

    byte[] of(Session session) {
        Map<Boolean, Integer> used = new HashMap<>();
        List<OcmfRecord> records = samples.of(session.station().tenant(), session.id())
                .flatMap(entry -> SignedSamples.recordsIn(entry.sample()))
                .filter(record ->
                        used.merge(SignedSamples.hasAnEnd(record), record.text().length(), Integer::sum)
                                <= MAX_CHARACTERS)
                .toList();
        if (records.isEmpty()) {
            throw Problem.notFound("signed reading in OCMF for the session", session.id());
        }
        return TransparencyXml.write(
                records, keyOf(session).map(MeterKey::parse).orElse(null));
    }

    /** The key that the session was checked with, or else one that has been registered since. */
    private Optional<String> keyOf(Session session) {
        return Stream.ofNullable(session.facts().signed())
                .flatMap(SignedReadings::records)
                .flatMap(record -> Stream.ofNullable(record.publicKey()))
                .findFirst()
                .or(() -> stations.find(session.station())
                        .flatMap(station -> SignedSamples.keysOf(
                                        station, session.facts().place())
                                .stream()
                                .findFirst()));
    }
}
