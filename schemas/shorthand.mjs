// Expands the shorthand of the files in api/ into JSON Schema.

/** @typedef {{ [keyword: string]: any }} Schema A JSON Schema, whose keywords hold values of many kinds. */
/** @typedef {string | Schema} Shorthand */

/** @type {Record<string, Schema>} */
const builtIn = {
  string: { type: "string" },
  integer: { type: "integer" },
  number: { type: "number" },
  boolean: { type: "boolean" },
  time: { type: "string", format: "date-time" },
  object: { type: "object" },
  any: {},
};

/**
 * @template From, To
 * @param {Record<string, From>} object
 * @param {(value: From, name: string) => To} map
 * @returns {Record<string, To>}
 */
export function mapValues(object, map) {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, map(value, name)]));
}

/** @type {(schema: Shorthand) => Schema} */
export function expand(schema) {
  if (typeof schema === "string") return expandLine(schema);
  if (typeof schema === "boolean") return schema;
  const { fields, added, accepts, ...rest } = schema;
  if (fields) Object.assign(rest, { type: "object", properties: fields, required: Object.keys(fields) });
  if (added) Object.assign(rest, { properties: { ...fields, ...added }, "x-added": Object.keys(added) });
  if (accepts) Object.assign(rest, { type: "object", properties: accepts, additionalProperties: false });
  if (rest.properties) rest.properties = mapValues(rest.properties, expand);
  for (const key of ["items", "additionalProperties"].filter((key) => key in rest)) rest[key] = expand(rest[key]);
  for (const key of ["oneOf", "anyOf", "allOf"].filter((key) => key in rest)) rest[key] = rest[key].map(expand);
  return rest;
}

/** @type {(line: string) => Schema} */
function expandLine(line) {
  const match = /^([\w|.-]+?)(?:\((-?[\d.]*?)\.\.([\d.]*)\))?(?:\[(\d*)\])?(\?)?(?: (.*))?$/s.exec(line);
  if (!match) throw new Error(`Cannot read the type in: ${line}`);
  const [, name, min, max, maxItems, nullable, description] = match;
  let schema = named(name);
  if (min) schema[name === "string" ? "minLength" : "minimum"] = Number(min);
  if (max) schema[name === "string" ? "maxLength" : "maximum"] = Number(max);
  if (maxItems !== undefined)
    schema = { type: "array", items: schema, ...(maxItems && { maxItems: Number(maxItems) }) };
  if (nullable) schema = orNull(schema);
  return description ? { ...schema, description: description.trim() } : schema;
}

/** @type {(name: string) => Schema} */
function named(name) {
  if (name.includes("|")) return { type: "string", enum: name.split("|") };
  return name in builtIn ? { ...builtIn[name] } : { $ref: `#/components/schemas/${name}` };
}

/** @type {(schema: Schema) => Schema} */
function orNull(schema) {
  if (schema.$ref) return { anyOf: [schema, { type: "null" }] };
  return { ...schema, type: [schema.type, "null"], ...(schema.enum && { enum: [...schema.enum, null] }) };
}
