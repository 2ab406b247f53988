/** A station's WebSocket: whole messages in and out, compression, pings and back-pressure. */
package dev.ampwire.bridge.socket;
