package dev.ampwire.functions.ocpi;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.ocpijson.OcpiShape;
import dev.ampwire.functions.partners.OcpiModule;
import dev.ampwire.functions.partners.OcpiVersion;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.PartnerAuthenticator;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.web.PathIds;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.storage.UnavailableException;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves {@code /ocpi}: authenticates a partner, finds the module, and puts every answer into OCPI's envelope. */
public record OcpiSite(
        OAuthTokenEndpoint tokenEndpoint,
        PartnerAuthenticator authenticator,
        Settings settings,
        Clock clock,
        Map<OcpiModule, ModuleHandler> modules)
        implements WebHandler {
    private static final Logger LOG = LoggerFactory.getLogger(OcpiSite.class);

    @OcpiShape
    record Envelope(@Nullable Object data, int statusCode, String statusMessage, Instant timestamp) {}

    record Version(OcpiVersion version, String url) {}

    record Details(OcpiVersion version, List<Endpoint> endpoints) {}

    @OcpiShape
    record Endpoint(OcpiModule identifier, @Nullable String role, String url) {}

    @Override
    public WebResponse handle(WebRequest request) {
        List<String> path =
                PathIds.read(request.segments().subList(1, request.segments().size()));
        if (path.equals(List.of("oauth", "token"))) {
            return tokenEndpoint.handle(request);
        }
        try {
            OcpiCall.Result result = answer(request, path);
            return enveloped(request, result, 1000, "Success");
        } catch (OcpiException e) {
            return failed(request, e);
        } catch (Problem problem) {
            return failed(request, OcpiException.of(problem));
        } catch (UnavailableException e) {
            LOG.warn("An OCPI request failed: {}", e.getMessage());
            return failed(
                    request,
                    new OcpiException(
                            503,
                            OcpiException.SERVER_ERROR,
                            "A service that Ampwire needs is unavailable. Try again."));
        }
    }

    private OcpiCall.Result answer(WebRequest request, List<String> path) {
        PartnerAuthenticator.CallingPartner caller = request.header("authorization")
                .flatMap(authenticator::recognize)
                .orElseThrow(() -> new Problem(401, "Send a known token in the header 'Authorization: Token TOKEN'"));
        path.forEach(segment -> ApiCall.checkLength("path", segment));
        Partner partner = caller.partner();
        List<OcpiVersion> versions = partner.isDotNl() ? List.of(OcpiVersion.V221) : List.of(OcpiVersion.values());
        if (path.isEmpty() || path.equals(List.of("versions"))) {
            new OcpiCall(request, caller, partner.version(), "", List.of()).expect(0, 0, "GET");
            return OcpiCall.Result.of(versions.stream()
                    .map(version -> new Version(version, url(version)))
                    .toList());
        }
        OcpiVersion version = OcpiVersion.numbered(path.get(0))
                .filter(versions::contains)
                .orElseThrow(() -> Problem.notFound("OCPI version", path.get(0)));
        OcpiCall call = new OcpiCall(
                request,
                caller,
                version,
                path.size() == 1 ? "" : url(version) + "/" + path.get(1),
                path.subList(Math.min(2, path.size()), path.size()));
        if (path.size() == 1) {
            call.expect(0, 0, "GET");
            return OcpiCall.Result.of(details(partner, version));
        }
        OcpiModule module = OcpiModule.named(path.get(1))
                .filter(partner::mayUse)
                .orElseThrow(() -> Problem.notFound("module", path.get(1)));
        if (module != OcpiModule.CREDENTIALS && !caller.admitted()) {
            throw new Problem(401, "This token is only for registering with the credentials module");
        }
        return requireNonNull(modules.get(module)).answer(call);
    }

    private Details details(Partner partner, OcpiVersion version) {
        return new Details(
                version,
                Arrays.stream(OcpiModule.values())
                        .filter(partner::mayUse)
                        .map(module -> new Endpoint(
                                module,
                                version == OcpiVersion.V211 ? null : module.operatorRole(),
                                url(version) + "/" + module.word()))
                        .toList());
    }

    private String url(OcpiVersion version) {
        return settings.apiUrl() + "/ocpi/" + version.number();
    }

    private WebResponse failed(WebRequest request, OcpiException e) {
        WebResponse response = enveloped(
                request,
                new OcpiCall.Result(e.httpStatus(), null, Map.of()),
                e.ocpiStatus(),
                requireNonNull(e.getMessage()));
        return e.httpStatus() == 401 ? response.with("WWW-Authenticate", "Token") : response;
    }

    private WebResponse enveloped(WebRequest request, OcpiCall.Result result, int code, String message) {
        WebResponse response = WebResponse.json(
                result.status(),
                new Envelope(result.data(), code, message, clock.instant().truncatedTo(ChronoUnit.SECONDS)));
        Map<String, String> headers = new HashMap<>(response.headers());
        headers.putAll(result.headers());
        for (String name : List.of("X-Request-ID", "X-Correlation-ID")) {
            headers.put(
                    name,
                    request.header(name.toLowerCase(Locale.ROOT))
                            .filter(id -> id.matches("[ -~]{1,255}"))
                            .orElseGet(Keys::randomId));
        }
        OcpiCall.party(request, "from").ifPresent(party -> headers.putAll(party.headers("to")));
        OcpiCall.party(request, "to").ifPresent(party -> headers.putAll(party.headers("from")));
        return new WebResponse(response.status(), headers, response.body());
    }
}
