package dev.ampwire.functions.api;

import java.util.List;

/** One feature's part of the HTTP API. */
public interface Routes {
    List<Route> all();
}
