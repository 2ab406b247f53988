package dev.ampwire.functions.ocmf;

import dev.ampwire.model.Text;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One record of the Open Charge Metering Format: {@code OCMF|payload|signature}. Records of the same bytes are equal. */
public final class OcmfRecord {
    private static final int MAX_BYTES = 65_536;
    private static final int MAX_SHOWN = 20;
    private static final Pattern TRANSACTION_PAGE = Pattern.compile("T\\d{1,18}");

    /** The errors of table 11. */
    private static final Set<String> IDENTIFICATION_ERRORS = Set.of("MISMATCH", "INVALID", "OUTDATED", "UNKNOWN");

    private final String text;
    private final String signedText;
    private final Signature signature;
    private final @Nullable String serial;
    private final @Nullable String page;
    private final @Nullable String identificationLevel;
    private final List<OcmfReading> readings;
    private final BillingRegisters registers;

    private OcmfRecord(String text, String signedText, OcmfSection payload, OcmfSection signature) {
        this.text = text;
        this.signedText = signedText;
        this.signature = new Signature(signature.text("SA"), signature.text("SD"));
        String meter = payload.text("MS");
        this.serial = meter != null ? meter : payload.text("GS");
        this.page = payload.text("PG");
        this.identificationLevel = payload.text("IL");
        this.readings = payload.readings();
        this.registers = BillingRegisters.of(readings);
    }

    /** Takes what {@link OcmfText#unwrap} or {@link #text} gave. Throws {@link OcmfException}. */
    public static OcmfRecord parse(String text) {
        String whole = OcmfText.trim(text);
        if (whole.length() > MAX_BYTES || ExactText.bytes(whole).length > MAX_BYTES) {
            throw new OcmfException("The record is longer than " + MAX_BYTES + " bytes.");
        }
        if (!whole.startsWith(OcmfText.HEADER)) {
            throw new OcmfException("The record does not start with OCMF and a bar.");
        }
        int payloadEnd = sectionEnd(whole, OcmfText.HEADER.length());
        if (payloadEnd == whole.length()) {
            throw new OcmfException("The record ends before its signature.");
        }
        String payload = whole.substring(OcmfText.HEADER.length(), payloadEnd);
        // A fourth section holds a public key, which proves nothing.
        String signature = whole.substring(payloadEnd + 1, sectionEnd(whole, payloadEnd + 1));
        return new OcmfRecord(
                whole,
                payload,
                OcmfSection.parse("payload", ExactText.readable(payload)),
                OcmfSection.parse("signature section", ExactText.readable(signature)));
    }

    /** The form to store. A byte that is not UTF-8 is a private-use character here, so pass on {@link #base64}. */
    public String text() {
        return text;
    }

    /** Of the record's exact bytes. */
    public String base64() {
        return Base64.getEncoder().encodeToString(ExactText.bytes(text));
    }

    /** The JSON between the bars. A byte that is not UTF-8 is shown as Latin-1. */
    public String payload() {
        return ExactText.readable(signedText);
    }

    /** The meter's, or else the gateway's. */
    public @Nullable String serial() {
        return serial;
    }

    /** The record's number among the meter's records of transactions. Null for a fiscal reading. */
    public @Nullable Long pagination() {
        return page != null && TRANSACTION_PAGE.matcher(page).matches() ? Long.valueOf(page.substring(1)) : null;
    }

    public List<OcmfReading> readings() {
        return readings;
    }

    /** The register to bill from, at the transaction's begin. */
    public Optional<Register> begin() {
        return registers.begin();
    }

    /** The register to bill from, at the transaction's end. */
    public Optional<Register> end() {
        return registers.end();
    }

    /** A clause that says why the record cannot be billed, whoever signed it. */
    public Optional<String> meterFault() {
        return readings.stream()
                .flatMap(reading -> fault(reading).stream())
                .findFirst()
                .or(() -> Optional.ofNullable(identificationLevel)
                        .filter(IDENTIFICATION_ERRORS::contains)
                        .map(level -> "the meter reports the driver's identification as " + level))
                .or(registers::fault);
    }

    public boolean isSignedBy(MeterKey key) {
        return signatureFault(key).isEmpty();
    }

    /** A sentence that says why the record is not signed by this key. */
    public Optional<String> signatureFault(MeterKey key) {
        return signature.fault(ExactText.bytes(signedText), key);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OcmfRecord that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    private static Optional<String> fault(OcmfReading reading) {
        if (reading.status() != null && !reading.status().equals("G")) {
            return Optional.of("the meter reports the state " + Text.clip(reading.status(), MAX_SHOWN));
        }
        if (reading.errorFlags() != null && reading.errorFlags().contains("E")) {
            return Optional.of("the meter marks its energy as unusable");
        }
        return "X".equals(reading.transaction())
                ? Optional.of("the meter reports an error during the charge")
                : Optional.empty();
    }

    /** The next bar outside a JSON string, or the text's end. OCMF forbids a bar inside one, but a tariff's text can have it. */
    private static int sectionEnd(String text, int from) {
        boolean quoted = false;
        boolean escaped = false;
        for (int i = from; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '|' && !quoted) {
                return i;
            }
            quoted ^= c == '"' && !escaped;
            escaped = c == '\\' && !escaped;
        }
        return text.length();
    }
}
