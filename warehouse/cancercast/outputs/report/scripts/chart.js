// Draws a choice with Vega, at the widest of the view's layouts that fits.

import { byId, element } from "elements.js";
import { manifest } from "store.js";

const LINE_LENGTH = 165;
let drawn = null;

export function layout() {
  return Math.max(0, manifest.widths.findLastIndex((width) => 0.88 * width <= byId("main").clientWidth));
}

function specification({ view, rows, values, unit }, size) {
  const params = [{ name: "metric", value: values.metric }, { name: "unit", value: unit }];
  const isFew = new Set(rows.map((row) => row.site)).size <= manifest.fewSites;
  const charts = (isFew && view.chartsOfFewSites) || view.charts;
  return { ...charts[size], params, data: { values: rows.map((row) => ({ ...row })) } };
}

const embed = (holder, spec) => window.vegaEmbed(holder, spec, { mode: "vega-lite", renderer: "svg", actions: false });

export async function showChart(choice, onClick) {
  if (choice.rows.every((row) => row[choice.values.metric] === null)) {
    byId("chart").replaceChildren(element("p", { class: "flag" }, "Every figure for this choice is hidden, or could not be computed."));
    return;
  }
  const holder = element("div", { role: "img", "aria-label": `${choice.title}. ${choice.subtitle}. The numbers follow in a table.` });
  const result = await embed(holder, specification(choice, layout()));
  drawn?.finalize();
  drawn = result;
  byId("vg-tooltip-element")?.classList.remove("visible");
  byId("chart").replaceChildren(holder);
  byId("chart").classList.toggle("clickable", Boolean(onClick));
  if (onClick) result.view.addEventListener("click", (_, item) => item?.datum && onClick(item.datum));
}

/** With its title and notes inside, since the file travels without the page. */
export async function chartAsSvg(choice) {
  const smallPrint = choice.notes.join(" ").match(new RegExp(`\\S.{0,${LINE_LENGTH}}(?=\\s|$)|\\S+`, "g")) ?? [];
  const title = { text: choice.title, subtitle: [choice.subtitle, ...smallPrint] };
  const result = await embed(element("div", {}), { ...specification(choice, manifest.widths.length - 1), title, padding: 16 });
  const svg = await result.view.toSVG();
  result.finalize();
  return svg;
}
