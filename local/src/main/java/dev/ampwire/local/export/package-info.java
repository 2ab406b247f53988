/** Exports an OCPI platform's data to a file. */
package dev.ampwire.local.export;
