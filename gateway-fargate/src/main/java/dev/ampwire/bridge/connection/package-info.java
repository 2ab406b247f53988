/** OCPP on an open socket: calls up, commands down, and who is online or was refused. */
package dev.ampwire.bridge.connection;
