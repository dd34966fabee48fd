// What the text of a column's filter asks for.

const NUMBER = String.raw`[-+]?(?:(?:\d+[ -])?\d+/[1-9]\d*|[.,]?\d+(?:[.,]\d+)*(?:e[-+]?\d+)?)`;
const AMOUNT = String.raw`(${NUMBER})\s*([a-z°"][a-z°"/·²³.]*?)??`;
const BOUND = new RegExp(String.raw`^([<>]=?|=)?\s*${AMOUNT}$`);
const RANGE = new RegExp(String.raw`^${AMOUNT}\s*(?:\.{2,3}|[-–—]|to)\s*${AMOUNT}$`);
const SIGNS = { "≥": ">=", "≤": "<=", "=>": ">=", "=<": "<=", "−": "-", "”": '"', "′′": '"' };
const WORDS = { ">": "over", ">=": "at least", "<": "under", "<=": "at most", "=": "equal to" };
const [CONVERTED, SHOWN] = [1e-9, 5e-4]; // the shares by which a change of units, and four digits, can put a number off

/** A number may be a fraction, and have either decimal mark. */
function numberIn(text, thousands) {
  const [, sign, whole = 0, over, under] = text.match(/^([-+]?)(?:(\d+)[ -])?(\d+)\/(\d+)$/) ?? [];
  if (under) return (sign === "-" ? -1 : 1) * (Number(whole) + over / under);
  const isGrouped =
    thousands && new RegExp(`^[-+]?[1-9]\\d{0,2}([${thousands}]\\d{3})+([^\\d${thousands}]|$)`).test(text);
  return Number((isGrouped ? text.replaceAll(thousands, "") : text).replace(",", "."));
}

/** A number with its unit, as a value of the column and in words. Nothing if the column cannot have it. */
function amount(digits, unit, column) {
  const number = numberIn(digits, column.thousands);
  if (Number.isNaN(number) || !Object.hasOwn(column.scales, unit ?? "")) return null;
  const [size, zero] = column.scales[unit ?? ""];
  return { value: number * size + zero, words: `${Number(number.toPrecision(10))} ${unit ?? column.unit}`.trim() };
}

function compared(value, sign, bound) {
  const isOn = Math.abs(value - bound) <= (sign === "=" ? SHOWN : CONVERTED) * Math.abs(bound);
  return isOn ? sign.includes("=") : sign.includes(">") ? value > bound : sign.includes("<") && value < bound;
}

function byValue(text, column) {
  const [, sign = "=", digits, unit] = text.match(BOUND) ?? [];
  const bound = digits && amount(digits, unit, column);
  if (bound) return { passes: (value) => compared(value, sign, bound.value), words: `${WORDS[sign]} ${bound.words}` };
  const [, first, firstUnit, second, secondUnit] = text.match(RANGE) ?? [];
  if (!first) return null;
  const ends = [amount(first, firstUnit ?? secondUnit, column), amount(second, secondUnit ?? firstUnit, column)];
  if (ends.includes(null)) return null;
  const [least, most] = ends.sort((a, b) => a.value - b.value);
  const passes = (value) => compared(value, ">=", least.value) && compared(value, "<=", most.value);
  return { passes, words: `from ${least.words} to ${most.words}` };
}

/**
 * Whether a cell `passes`, given its value and its text; and in `words` how the filter was understood.
 *
 * A column of numbers takes `0.6`, `>0.5`, `≤ 3/4 in` and `0.5-0.6`. All else is text that the cell must contain.
 */
export function readFilter(filter, column) {
  const text = filter.trim().toLowerCase();
  const plain = text.replace(/=>|=<|′′|[≥≤−”]/g, (sign) => SIGNS[sign]);
  const passes = (_, cell) => cell.toLowerCase().includes(text);
  return (column.values && byValue(plain, column)) || { passes, words: `has the text “${filter.trim()}”` };
}
