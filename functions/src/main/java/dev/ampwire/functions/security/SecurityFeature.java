package dev.ampwire.functions.security;

import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.catalogue.TopicFilter;
import dev.ampwire.functions.commands.Commands;
import dev.ampwire.functions.stations.Stations;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import java.util.List;

/** Passwords, security profiles, refused stations and security events. */
public final class SecurityFeature implements Feature {
    @Override
    public void declare(Declarations catalogue) {
        catalogue.action("SecurityEventNotification", SecurityEventNotification::new);
        catalogue.topic(
                "Incidents", List.of(TopicFilter.up(MessageType.PRESENCE, Presence.INCIDENTS)), IncidentReports::new);
        catalogue.reaction(Stations.KIND, backend -> new Logins(backend)::closeIfRevoked);
        catalogue.reaction(Commands.KIND, backend -> change -> new ProfileUpgrades(backend).advance(change.latest()));
        catalogue.reaction(ProfileUpgrades.KIND, backend -> new ProfileUpgrades(backend)::sendStep);
        catalogue.events(SecurityLog.KIND, SecurityLog::notices);
        catalogue.routes(SecurityRoutes::new);
    }
}
