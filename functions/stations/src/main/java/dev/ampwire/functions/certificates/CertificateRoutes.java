package dev.ampwire.functions.certificates;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Role;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.commands.Command;
import dev.ampwire.functions.commands.CommandHttpResponses;
import dev.ampwire.functions.commands.CommandStore;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.trust.Certificates;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.util.List;

/** Stations' own certificates and their trust stores in the API. */
public record CertificateRoutes(
        StationCertificates certificates,
        InstalledCertificates installed,
        CertificateRenewals renewals,
        CommandHttpResponses responses,
        CommandStore commandStore,
        Stations stations,
        Clock clock)
        implements Routes {

    @Override
    public List<Route> all() {
        return List.of(
                Route.get(
                        "/stations/{id}/certificates",
                        call -> certificates
                                .of(station(call).ref())
                                .page(call.page())
                                .map(StationCertificate::view)),
                Route.post("/stations/{id}/certificates", this::bind),
                Route.post(
                        "/stations/{id}/certificates/renewal",
                        call -> outcome(renewals.renew(station(call), Keys.randomId(), null))),
                Route.delete(
                        "/stations/{id}/certificates/{certificateId}",
                        call -> certificates.revoke(station(call), call.variable("certificateId"))),
                Route.get(
                        "/stations/{id}/installed-certificates",
                        call -> new Page<>(installed.of(station(call).ref()), null)),
                Route.post("/stations/{id}/installed-certificates", this::install),
                Route.post("/stations/{id}/installed-certificates/refresh", this::refresh),
                new Route(
                        "DELETE",
                        "/stations/{id}/installed-certificates/{certificateId}",
                        Role.OPERATOR,
                        call -> outcome(installed.delete(station(call), call.variable("certificateId")))));
    }

    private WebResponse bind(ApiCall call) {
        StationRef station = station(call).ref();
        X509Certificate certificate =
                CertificateUpload.parse(call.body(CertificateUpload.class).certificate(), clock.instant());
        certificates.add(station, certificate, false);
        return WebResponse.json(
                201, certificates.require(station, Certificates.id(certificate)).view());
    }

    private WebResponse install(ApiCall call) {
        Station station = station(call);
        InstalledCertificates.Installation asked = call.body(InstalledCertificates.Installation.class);
        String pem = Certificates.pem(CertificateUpload.parse(asked.certificate(), clock.instant()));
        return outcome(
                installed.install(station, new InstalledCertificates.Installation(asked.certificateType(), pem)));
    }

    /** The station takes the commands one at a time, so once the last has ended, all have as a rule. */
    private WebResponse refresh(ApiCall call) {
        List<Command> listings = installed.refresh(station(call), Keys.randomId());
        return responses.await(
                listings.get(listings.size() - 1),
                last -> listings.forEach(
                        sent -> commandStore.find(sent.station(), sent.id()).ifPresent(installed::follow)));
    }

    private WebResponse outcome(Command command) {
        return responses.await(command);
    }

    private Station station(ApiCall call) {
        return stations.require(call.station());
    }
}
