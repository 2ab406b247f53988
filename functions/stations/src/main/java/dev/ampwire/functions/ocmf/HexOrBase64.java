package dev.ampwire.functions.ocmf;

import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decodes by the look of the text, because stations omit or misstate the encoding. White space is ignored. */
final class HexOrBase64 {
    private static final Pattern SPACE = Pattern.compile("[\\h\\v]+");

    private HexOrBase64() {}

    static Optional<byte[]> decode(String text) {
        String compact = SPACE.matcher(text).replaceAll("");
        String digits = compact.regionMatches(true, 0, "0x", 0, 2) ? compact.substring(2) : compact;
        try {
            return Optional.of(
                    digits.chars().allMatch(HexFormat::isHexDigit)
                            ? HexFormat.of().parseHex(digits)
                            : Base64.getDecoder()
                                    .decode(compact.replace('-', '+').replace('_', '/')));
        } catch (IllegalArgumentException neither) {
            return Optional.empty();
        }
    }
}
