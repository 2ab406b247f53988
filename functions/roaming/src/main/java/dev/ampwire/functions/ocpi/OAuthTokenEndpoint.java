package dev.ampwire.functions.ocpi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.partners.PartnerAuthenticator;
import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.model.Percent;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** OAuth2's client credentials grant (RFC 6749, 4.4), for partners that pull with a bearer token. */
public record OAuthTokenEndpoint(PartnerAuthenticator authenticator) implements WebHandler {
    @Override
    public WebResponse handle(WebRequest request) {
        if (!request.method().equals("POST")) {
            return refusal(405, "invalid_request").with("Allow", "POST");
        }
        Map<String, String> form = WebRequest.form(new String(request.body(), UTF_8));
        if (!"client_credentials".equals(form.get("grant_type"))) {
            return refusal(400, "unsupported_grant_type");
        }
        List<String> client = request.header("authorization")
                .flatMap(OAuthTokenEndpoint::basic)
                .orElse(List.of(form.getOrDefault("client_id", ""), form.getOrDefault("client_secret", "")));
        return authenticator
                .exchange(client.get(0), client.get(1))
                .map(bearer -> WebResponse.json(200, bearer))
                .orElseGet(() -> refusal(401, "invalid_client").with("WWW-Authenticate", "Basic realm=\"ocpi\""));
    }

    private static Optional<List<String>> basic(String header) {
        try {
            return Optional.of(header)
                    .filter(text -> text.regionMatches(true, 0, "Basic ", 0, 6))
                    .map(text -> Arrays.stream(new String(
                                            Base64.getDecoder()
                                                    .decode(text.substring(6).trim()),
                                            UTF_8)
                                    .split(":", 2))
                            .map(Percent::decode)
                            .toList())
                    .filter(pair -> pair.size() == 2);
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }

    private static WebResponse refusal(int status, String error) {
        return WebResponse.json(status, Map.of("error", error));
    }
}
