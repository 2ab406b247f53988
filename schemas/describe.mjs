// Builds openapi.json, asyncapi.json and one JSON Schema per event type from the files in api/.
// api/README.md explains their shorthand.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { asyncApi, eventSchema, standalone } from "./events.mjs";
import { operation } from "./routes.mjs";
import { expand, mapValues } from "./shorthand.mjs";

const version = "0.1.0";
const target = process.argv[2];
const folder = new URL("api/", import.meta.url);
/** @type {Record<string, Record<string, any>>} Sections of the files, as they were parsed. */
const all = { routes: {}, schemas: {}, events: {} };

for (const file of readdirSync(folder).filter((name) => name.endsWith(".yaml"))) {
  const part = parse(readFileSync(new URL(file, folder), "utf8"));
  for (const [section, entries] of Object.entries(part)) {
    for (const [name, entry] of Object.entries(entries)) {
      if (name in all[section]) throw new Error(`${file} describes ${name} a second time`);
      all[section][name] = section === "routes" ? { tag: file.replace(".yaml", ""), ...entry } : entry;
    }
  }
}

const schemas = mapValues(all.schemas, expand);
const events = mapValues(all.events, eventSchema);
/** @type {Record<string, Record<string, object>>} */
const paths = {};
for (const [line, route] of Object.entries(all.routes)) {
  const [method, path] = line.split(" ");
  paths[path] = { ...paths[path], [method.toLowerCase()]: operation(path, route) };
}

const openApi = {
  openapi: "3.1.0",
  info: { title: "Ampwire", version, license: { name: "Apache-2.0", identifier: "Apache-2.0" } },
  servers: [
    { url: "/api/v1" },
    {
      url: "/api/v1/~",
      description: "For ids with / ? or %. Percent-encode each id and its tildes, then write ~ for %.",
    },
  ],
  security: [{ apiKey: [] }, { cookie: [] }],
  paths,
  webhooks: mapValues(events, (schema) => ({
    post: {
      summary: schema.description,
      requestBody: { content: { "application/json": { schema } } },
      responses: { "2XX": { description: "Delivered." } },
    },
  })),
  components: {
    securitySchemes: {
      apiKey: { type: "http", scheme: "bearer" },
      cookie: { type: "apiKey", in: "cookie", name: "ampwire-sign-in" },
    },
    schemas,
  },
};

// Throws for a name that no file defines.
standalone(openApi.paths, schemas);

mkdirSync(join(target, "events"), { recursive: true });
writeFileSync(join(target, "openapi.json"), JSON.stringify(openApi));
writeFileSync(join(target, "asyncapi.json"), JSON.stringify(asyncApi(version, events, schemas)));
for (const [type, schema] of Object.entries(events)) {
  writeFileSync(join(target, "events", `${type}.json`), JSON.stringify(standalone(schema, schemas)));
}
