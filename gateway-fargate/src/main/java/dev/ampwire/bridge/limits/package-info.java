/** How much the bridge takes and how long it waits, with the token bucket and the timer that every stage uses for that. */
package dev.ampwire.bridge.limits;
