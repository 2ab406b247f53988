package dev.ampwire.functions.signedreadings;

import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.catalogue.Feature;

/** Checks a signed reading on request. */
public final class SignedReadingsFeature implements Feature {
    @Override
    public void declare(Declarations catalogue) {
        catalogue.routes(backend -> new SignedReadingRoutes());
    }
}
