import { Alert } from "@mantine/core";
import { Component, type PropsWithChildren } from "react";

/** Keeps the navigation when a page fails, as it does when an upgrade has replaced the files that it would load. */
export class ErrorBoundary extends Component<PropsWithChildren, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override render() {
    const { error } = this.state;
    return error ? (
      <Alert color="red" title="This page could not be shown. Reload to try again.">
        {error.message}
      </Alert>
    ) : (
      this.props.children
    );
  }
}
