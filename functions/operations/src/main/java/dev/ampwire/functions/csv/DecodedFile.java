package dev.ampwire.functions.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.web.Problem;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A file's text.
 *
 * @param guessed whether nothing in the file or the request said which code page it is in
 */
public record DecodedFile(String text, Charset charset, boolean guessed) {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** The bytes of U+FFFD, which is what API Gateway makes of a {@code text/csv} body that is not UTF-8. */
    private static final String REPLACEMENT = new String("\uFFFD".getBytes(UTF_8), ISO_8859_1);

    /** The longer marks come first, since that of UTF-32LE starts with that of UTF-16LE. */
    private static final List<Charset> MARKED = Stream.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE")
            .map(Charset::forName)
            .toList();

    /** @param named the encoding that the caller gave, which counts unless the file has a byte-order mark */
    public static DecodedFile of(byte[] bytes, Optional<Charset> named) {
        if (startsWith(bytes, new byte[] {'P', 'K', 3, 4})
                || startsWith(bytes, HexFormat.of().parseHex("d0cf11e0"))) {
            throw new Problem(422, "The file is a workbook or an archive. Save the sheet as CSV.");
        }
        if (new String(bytes, ISO_8859_1).contains(REPLACEMENT)) {
            throw new Problem(
                    422,
                    "The file has letters that were lost on its way here. Unless it is UTF-8, send it as application/octet-stream.");
        }
        Optional<Charset> known = MARKED.stream()
                .filter(charset -> startsWith(bytes, "\uFEFF".getBytes(charset)))
                .findFirst()
                .or(() -> named)
                .or(() -> unmarkedUtf16(bytes));
        return read(bytes, known.orElse(UTF_8), false)
                .or(() -> known.isEmpty() ? read(bytes, WESTERN, true) : Optional.empty())
                .orElseThrow(() -> new Problem(
                        422,
                        "The file is not text in " + known.orElse(UTF_8)
                                + ". Save it as UTF-8, or name its encoding."));
    }

    private static Optional<DecodedFile> read(byte[] bytes, Charset charset, boolean guessed) {
        try {
            String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            // Joined files have several marks, and DOS programs end a file with Ctrl-Z.
            return Optional.of(new DecodedFile(text.replace("\uFEFF", "").replace("\u001A", ""), charset, guessed));
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    private static Optional<Charset> unmarkedUtf16(byte[] bytes) {
        return bytes.length < 2 || (bytes[0] != 0 && bytes[1] != 0)
                ? Optional.empty()
                : Optional.of(bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }
}
