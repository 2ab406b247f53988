package dev.ampwire.functions.wiring.roaming;

import dev.ampwire.functions.ocpi.CdrsModule;
import dev.ampwire.functions.ocpi.CommandsModule;
import dev.ampwire.functions.ocpi.CredentialsModule;
import dev.ampwire.functions.ocpi.LocationsModule;
import dev.ampwire.functions.ocpi.ModuleHandler;
import dev.ampwire.functions.ocpi.SessionsModule;
import dev.ampwire.functions.ocpi.TariffsModule;
import dev.ampwire.functions.ocpi.TokensModule;
import dev.ampwire.functions.partners.OcpiModule;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** The handler of each OCPI module. The compiler asks for one here for every {@link OcpiModule}. */
final class OcpiModules {
    private OcpiModules() {}

    static Map<OcpiModule, ModuleHandler> handlers(RoamingParts p) {
        return Arrays.stream(OcpiModule.values())
                .collect(Collectors.toMap(module -> module, module -> handler(module, p)));
    }

    private static ModuleHandler handler(OcpiModule module, RoamingParts p) {
        return switch (module) {
            case CREDENTIALS -> new CredentialsModule(p.handshakes(), p.handshakeLimiter());
            case LOCATIONS -> new LocationsModule(p.operators(), p.pricing().locations());
            case TARIFFS -> new TariffsModule(p.operators(), p.pricing().tariffs());
            case SESSIONS -> new SessionsModule(p.partnerSessions(), p.operators());
            case CDRS -> new CdrsModule(p.billing().cdrs(), p.operators());
            case TOKENS -> new TokensModule(p.partnerTokens());
            case COMMANDS ->
                new CommandsModule(
                        p.chargingGrants(),
                        p.commandTargets(),
                        p.charging().sessions(),
                        p.partnerReservations(),
                        p.partnerCommands(),
                        p.platform().outbound(),
                        p.platform().clock());
        };
    }
}
