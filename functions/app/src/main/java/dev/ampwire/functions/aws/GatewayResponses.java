package dev.ampwire.functions.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Base64;
import java.util.Optional;

/** Fits a response into the JSON that Lambda returns to API Gateway, which would answer a bare 500 if that were too large. */
final class GatewayResponses {
    /** Lambda's 6 MB, less room for the status and headers. */
    private static final int ROOM_BYTES = 6 * 1024 * 1024 - 32 * 1024;

    private GatewayResponses() {}

    /** Base64 adds a third. Most text grows far less as a JSON string, which is how a CSV file of 5 MB gets through. */
    static APIGatewayV2HTTPResponse of(WebResponse response) {
        byte[] body = response.body();
        if (body.length <= ROOM_BYTES / 4 * 3) {
            return envelope(response, Base64.getEncoder().encodeToString(body), /* base64= */ true);
        }
        return text(body)
                .filter(text ->
                        text.chars().mapToLong(GatewayResponses::escapedBytes).sum() <= ROOM_BYTES)
                .map(text -> envelope(response, text, /* base64= */ false))
                .orElseGet(() -> of(tooLarge(body.length).response()));
    }

    private static Problem tooLarge(int bytes) {
        return new Problem(
                422,
                "The response has " + bytes
                        + " bytes, which once encoded is over Lambda's 6 MB. Ask for less, where the"
                        + " route takes limit, from or to.");
    }

    private static Optional<String> text(byte[] body) {
        try {
            return Optional.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString());
        } catch (CharacterCodingException binary) {
            return Optional.empty();
        }
    }

    /** The most that Lambda's serializer writes for one UTF-16 unit. */
    private static int escapedBytes(int unit) {
        if ("\"\\\n\r\t".indexOf(unit) >= 0) {
            return 2;
        }
        if (unit < ' ' || Character.isSurrogate((char) unit)) {
            return 6;
        }
        return unit < 0x80 ? 1 : unit < 0x800 ? 2 : 3;
    }

    private static APIGatewayV2HTTPResponse envelope(WebResponse response, String body, boolean base64) {
        return APIGatewayV2HTTPResponse.builder()
                .withStatusCode(response.status())
                .withHeaders(response.headers())
                .withBody(body)
                .withIsBase64Encoded(base64)
                .build();
    }
}
