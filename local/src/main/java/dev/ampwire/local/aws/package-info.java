/** What the command does in an AWS account. */
package dev.ampwire.local.aws;
