/** Takes a client from its HTTP request, through its login, to a WebSocket or a refusal. */
package dev.ampwire.bridge.handshake;
