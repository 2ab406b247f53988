import { useQuery } from "@tanstack/react-query";
import { BASE } from "./paths";

/** The part of JSON Schema that forms are built from. */
export interface Schema {
  type?: string | string[];
  description?: string;
  format?: string;
  enum?: (string | null)[];
  minimum?: number;
  maximum?: number;
  maxLength?: number;
  items?: Schema;
  required?: string[];
  properties?: Record<string, Schema>;
  anyOf?: Schema[];
  $ref?: string;
}

interface Description {
  components: { schemas: Record<string, Schema> };
  webhooks: Record<string, unknown>;
}

export function useDescription() {
  return useQuery({
    queryKey: ["description"],
    queryFn: async (): Promise<Description> => {
      const response = await fetch(`${BASE}/openapi.json`);
      if (!response.ok) throw new Error("The API's description could not be read.");
      return response.json();
    },
    staleTime: "static",
    refetchInterval: false,
  });
}

/** The schema with every reference replaced by what it names. */
export function resolved(schema: Schema, named: Record<string, Schema>): Schema {
  const { $ref, anyOf, items, properties, ...rest } = schema;
  if ($ref) return { ...resolved(named[$ref.slice($ref.lastIndexOf("/") + 1)] ?? {}, named), ...rest };
  if (anyOf?.[0]) {
    const first = resolved(anyOf[0], named);
    return { ...first, ...rest, type: [first.type ?? [], "null"].flat() };
  }
  return {
    ...rest,
    items: items && resolved(items, named),
    properties:
      properties && Object.fromEntries(Object.entries(properties).map(([name, part]) => [name, resolved(part, named)])),
  };
}

export const allows = (schema: Schema, type: string) => [schema.type].flat().includes(type);
