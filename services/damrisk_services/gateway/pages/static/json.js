// JSON as people read and write it.

/** JSON with each list of plain values on one line. */
export function jsonText(value, indent = "") {
  const isBranch = (node) => typeof node === "object" && node !== null;
  const isList = Array.isArray(value);
  if (!isBranch(value)) return JSON.stringify(value ?? null);
  if (isList && !value.some(isBranch)) return `[${value.map((item) => jsonText(item)).join(", ")}]`;
  const inner = `${indent}  `;
  const lines = Object.entries(value).map(
    ([name, item]) =>
      `${inner}${isList ? "" : `${JSON.stringify(name)}: `}${jsonText(item, inner)}`,
  );
  if (!lines.length) return "{}";
  return `${isList ? "[" : "{"}\n${lines.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}

/** Refuses a name given twice, as the service does. `JSON.parse` would keep the last in silence. */
export function parseJson(text) {
  const value = JSON.parse(text);
  const objects = [];
  for (const [token, string, colon] of text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g)) {
    if (token === "{") objects.push(new Set());
    else if (token === "}") objects.pop();
    else if (colon) {
      if (objects.at(-1).has(string)) throw new Error(`${string} is given twice in one object.`);
      objects.at(-1).add(string);
    }
  }
  return value;
}
