import { useDocumentVisibility, useThrottledCallback } from "@mantine/hooks";
import { useEffect, useEffectEvent, useState } from "react";
import type { Schemas } from "./client";
import { BASE, pathOf } from "./paths";
import { cache } from "./reads";

const REOPEN_MS = 5000;

/**
 * Follows server-sent events while the tab is visible, and says whether they are arriving. Each response ends soon, and
 * EventSource resumes by itself. After a refusal it gives up, so it is opened anew.
 */
export function useStream<T>(path: string | null, onData: (data: T) => void) {
  const visible = useDocumentVisibility() === "visible";
  const [live, setLive] = useState(true);
  const receive = useEffectEvent(onData);

  useEffect(() => {
    if (!visible || !path) return;
    let source: EventSource;
    let timer: number;
    const open = () => {
      let answered = false;
      source = new EventSource(BASE + path);
      source.onopen = () => {
        answered = true;
        setLive(true);
      };
      source.onmessage = (event) => receive(JSON.parse(event.data));
      source.onerror = () => {
        setLive(answered);
        answered = false;
        if (source.readyState === EventSource.CLOSED) timer = window.setTimeout(open, REOPEN_MS);
      };
    };
    open();
    return () => {
      source.close();
      clearTimeout(timer);
    };
  }, [path, visible]);

  return live;
}

/** Reads the page's data again whenever the stream has news, at most once a second. */
export function useRefreshOn(path: string | null) {
  const refresh = useThrottledCallback(() => cache.invalidateQueries({}, { cancelRefetch: false }), 1000);
  return useStream<Schemas["Event"] | Schemas["Frame"][]>(path, refresh);
}

/** A station's own stream costs the same in any fleet, unlike the tenant's events with a filter. */
export const framesOf = (id: string) => pathOf("/stations/{id}/frames/stream", { id });
