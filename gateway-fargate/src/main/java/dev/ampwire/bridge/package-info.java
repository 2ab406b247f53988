/** Starts and stops a bridge, whose stages are listen, handshake, socket, connection and broker. */
package dev.ampwire.bridge;
