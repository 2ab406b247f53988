/** The failure that any part of one process can end its start with. */
package dev.ampwire.local;
