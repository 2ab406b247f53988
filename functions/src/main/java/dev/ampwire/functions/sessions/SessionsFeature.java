package dev.ampwire.functions.sessions;

import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.catalogue.Need;
import dev.ampwire.functions.commands.Commands;

/** Charging sessions and their samples. */
public final class SessionsFeature implements Feature {
    @Override
    public void declare(Declarations catalogue) {
        catalogue.action("StartTransaction", StartTransaction::new, Need.MASTER_KEY);
        catalogue.action("MeterValues", MeterValues::new);
        catalogue.action("StopTransaction", StopTransaction::new);
        catalogue.action("TransactionEvent", TransactionEvent::new, Need.MASTER_KEY);
        catalogue.timer(Sessions.KIND, backend -> new Sessions(backend)::wake);
        catalogue.reaction(
                Sessions.KIND, backend -> new BacklogInquiries(new Sessions(backend), new Commands(backend))::ask);
        catalogue.events(Sessions.KIND, SessionEvents::of);
        catalogue.routes(SessionRoutes::new);
    }
}
