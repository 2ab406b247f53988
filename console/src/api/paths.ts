export const BASE = "/api/v1";

/** What changes a path's meaning once API Gateway has decoded it, or what the browser resolves before it sends it. */
const FRAGILE = /[/?%#\\]|^\.\.?$/;

const withTildes = (id: string) =>
  encodeURIComponent(id).replaceAll("~", "%7E").replaceAll(".", "%2E").replaceAll("%", "~");

/** The path below the API's base, with each {name} filled in so that the id arrives on any deployment. */
export function pathOf(template: string, ids: Record<string, unknown>) {
  const fragile = Object.values(ids).some((id) => FRAGILE.test(String(id)));
  const spell = fragile ? withTildes : encodeURIComponent;
  return (fragile ? "/~" : "") + template.replaceAll(/{(\w+)}/g, (_, name: string) => spell(String(ids[name])));
}
