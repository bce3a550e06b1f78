// Numbers as people read them.

function written(value, digits) {
  return value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }).replace("-", "−");
}

export function number(value) {
  if (value === null) return "–";
  return written(value, Math.abs(value) >= 100 || Number.isInteger(value) ? 0 : Math.abs(value) >= 1 ? 1 : 2);
}

export function percent(value) {
  if (value === null) return "–";
  const size = written(Math.abs(value), 0);
  return `${size === "0" ? "" : value > 0 ? "+" : "−"}${size}%`;
}

export function range(write, lower, upper) {
  return lower === null || upper === null ? "–" : `${write(lower)} to ${write(upper)}`;
}
