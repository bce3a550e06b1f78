// Elements are built from nodes, never from markup, so that text from files stays text.

export const byId = (id) => document.getElementById(id);

export function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat());
  return node;
}

/** Each column is {heading, cell(row), isNumber}. */
export function table(label, columns, rows) {
  const style = ({ isNumber }) => (isNumber ? { class: "number" } : {});
  const head = element("tr", {}, columns.map((column) => element("th", { scope: "col", ...style(column) }, column.heading)));
  const body = rows.map((row) => element("tr", {}, columns.map((column) => element("td", style(column), column.cell(row) ?? "–"))));
  const whole = element("table", {}, element("thead", {}, head), element("tbody", {}, body));
  return element("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": label }, whole);
}
