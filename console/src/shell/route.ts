import { useSyncExternalStore } from "react";

// Where the user is. It lives in the URL's fragment, so the server has one page and every view has a link.

export type Filters = Record<string, string | undefined>;

function subscribe(changed: () => void) {
  addEventListener("hashchange", changed);
  return () => removeEventListener("hashchange", changed);
}

function decode(segment: string) {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

export function href(segments: string[], filters: Filters = {}) {
  const query = new URLSearchParams(Object.entries(filters).flatMap(([name, value]) => (value ? [[name, value]] : [])));
  return `#/${segments.map(encodeURIComponent).join("/")}${query.size ? `?${query}` : ""}`;
}

export const go = (...segments: string[]) => location.assign(href(segments));

export function useRoute() {
  const [path = "", query] = useSyncExternalStore(subscribe, () => location.hash.slice(2)).split("?");
  const segments = path.split("/").filter(Boolean).map(decode);
  const filters: Filters = Object.fromEntries(new URLSearchParams(query));
  return {
    segments,
    filters,
    setFilters: (change: Filters) => location.replace(href(segments, { ...filters, ...change })),
  };
}
