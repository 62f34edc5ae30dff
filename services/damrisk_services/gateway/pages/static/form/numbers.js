// Numbers as people type and paste them. What could mean two numbers is never guessed.

const PATTERNS = {
  ".": /^[+-]?([1-9]\d{0,2}(,\d{3})+|\d+|(?=\.\d))(\.\d*)?(e[+-]?\d+)?$/i,
  ",": /^[+-]?([1-9]\d{0,2}(\.\d{3})+|\d+|(?=,\d))(,\d*)?(e[+-]?\d+)?$/i,
};
const SPACED_THOUSANDS = /^[+-]?\d{1,3}([\s'’]\d{3})+([.,]\d*)?$/;

/** The number that the text is with this decimal mark, if any. */
export function read(text, mark) {
  let bare = text.trim().replace("−", "-");
  if (SPACED_THOUSANDS.test(bare)) bare = bare.replace(/[\s'’]/g, "");
  if (!PATTERNS[mark].test(bare)) return undefined;
  const number = Number(bare.replaceAll(mark === "." ? "," : ".", "").replace(",", "."));
  return Number.isFinite(number) ? number : undefined;
}

export const isNumber = (text) => (read(text, ".") ?? read(text, ",")) !== undefined;

export const isAmbiguous = (text) =>
  new Set([read(text, "."), read(text, ",")]).size === 2 && markOf(text) === undefined;

/** The decimal mark that the text proves, if any. */
export function markOf(text) {
  const marks = [".", ","].filter((mark) => read(text, mark) !== undefined);
  return marks.length === 1 ? marks[0] : undefined;
}

/** A typed point is a decimal point. Text that is no number stays text, for the service to refuse. */
export function typed(text) {
  if (!text.trim()) return undefined;
  return (
    (text.includes(",") && isAmbiguous(text) ? undefined : (read(text, ".") ?? read(text, ","))) ??
    text.trim()
  );
}

/** Likewise for a list. `1 200` and `50,100,200` could be one number or several, and stay text. */
export function typedList(text) {
  const items = text
    .split(/,?[\t\r\n;]+|,\s+|,$/)
    .map((piece) => piece.trim())
    .flatMap((piece) => (couldBeGrouped(piece) ? [piece] : piece.split(/ +/)))
    .filter(Boolean);
  // A lone comma is a decimal mark only if something else separates, or a zero leads.
  const commas = items.length === 1 && !/;|^\s*-?0,\d/.test(text) ? /,/ : /,.*,/;
  return items.map((item) => (couldBeGrouped(item) || commas.test(item) ? item : typed(item)));
}

const couldBeGrouped = (text) =>
  text.includes(" ") && (SPACED_THOUSANDS.test(text) || / 0\d/.test(text));

export function whyNoNumber(text) {
  if (isAmbiguous(text))
    return `“${text}” could be ${read(text, ",")} or ${read(text, ".")}. Please write one of those.`;
  if (!isNumber(text)) return `“${text}” is not a number.`;
  return `“${text}” could be one number or several. Write 1200.5; 1300, with semicolons between.`;
}
