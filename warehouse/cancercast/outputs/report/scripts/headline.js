// The overview's finding in plain words, and its table of sites.

import { addressWith } from "address.js";
import { narrowed } from "choosing.js";
import { element, table } from "elements.js";
import { number, percent, range } from "numbers.js";
import { groupsOf, manifest, rowsOf } from "store.js";

const MEANINGS = {
  "95% prediction interval": (limits) => ["It is likely to be between ", limits, " (95% prediction interval)."],
  "95% confidence interval": (limits) => [
    "The model’s estimate lies between ", limits,
    " (95% confidence interval). That leaves out any change in the trend, so the real number may well fall outside it.",
  ],
  "Range of the models": (limits) => ["The models give between ", limits, ". That shows how far they disagree, not how sure they are."],
};

/** Each site's change to the last of the fullest periods, totals first and then the largest. */
export async function changesOf({ view, values }) {
  let groups = await groupsOf("change", values);
  for (const key of view.controls) groups = narrowed(groups, key, values[key]);
  return rowsOf(groups.slice(0, 1));
}

function moved(change, up, down) {
  return Math.abs(change) < 0.5 ? "about the same" : `${number(Math.round(Math.abs(change)))}% ${change > 0 ? up : down}`;
}

export function headline({ values, labels }, [row]) {
  if (!row || row.yearly_count === null) return [];
  const who = [values.sex !== "persons" && labels.sex, labels.age_band !== "All ages" && labels.age_band].filter(Boolean);
  const subject = `${row.site_label}${who.length ? ` (${who.join(", ").toLowerCase()})` : ""} in ${labels.region}`;
  const scenario = values.scenario === "baseline" ? "" : ` under the scenario ${values.scenario}`;
  const count = element("b", { id: "headline-count" }, number(row.yearly_count));
  const noun = manifest.nouns[values.measure].toLowerCase();
  const details = [];
  if (row.yearly_count_lower !== null) {
    const limits = element("b", {}, `${number(row.yearly_count_lower)} and ${number(row.yearly_count_upper)}`);
    details.push(...MEANINGS[row.interval](limits));
  }
  if (row.count_change_percent !== null && row.base_yearly_count !== null) {
    details.push(` The projection is ${moved(row.count_change_percent, "more", "less")} ${Math.abs(row.count_change_percent) < 0.5 ? "as" : "than"}`);
    details.push(` the ${number(row.base_yearly_count)} a year of ${row.base_period}.`);
  }
  if (row.asr_change_percent !== null) {
    const limits = row.asr_change_percent_lower === null ? "" : ` (${range(percent, row.asr_change_percent_lower, row.asr_change_percent_upper)})`;
    details.push(` With population growth and ageing taken out, the rate is ${moved(row.asr_change_percent, "higher", "lower")}${limits}.`);
  }
  const finding = [`${subject}: `, count, ` ${noun} a year are projected for `, element("span", {}, row.period), scenario];
  return [element("h2", {}, finding), element("p", {}, details), ...doubts(row)];
}

function doubts(row) {
  const lines = row._to_decide?.split("\n") ?? [];
  if (!lines.length) return [];
  const more = lines.length > 2 ? `${lines.length - 2} more are under ` : "See ";
  const link = element("a", { href: addressWith({ view: "trust" }) }, "Can I trust it?");
  return [element("p", { id: "headline-doubts", class: "flag" }, `To review first. ${lines.slice(0, 2).join(" ")} ${more}`, link)];
}

export function siteTable({ values }, rows) {
  if (!rows.length) return [];
  const kinds = [...new Set(rows.map((row) => row.interval).filter(Boolean))];
  const kindOf = (row) => (kinds.length > 1 && row.interval ? ` (${row.interval.toLowerCase()})` : "");
  const bases = new Set(rows.map((row) => row.base_period));
  const baseOf = (row) => (bases.size > 1 ? `, ${row.base_period}` : "");
  const figures = [
    [bases.size > 1 ? "Observed" : rows[0].base_period, (row) => number(row.base_yearly_count) + baseOf(row)],
    [rows[0].period, (row) => number(row.yearly_count)],
    [kinds.length === 1 ? kinds[0] : "Interval", (row) => range(number, row.yearly_count_lower, row.yearly_count_upper) + kindOf(row)],
    ["Change in number", (row) => percent(row.count_change_percent)],
    ["Change in standardised rate", (row) => percent(row.asr_change_percent)],
  ];
  const mark = (row) => (row._to_decide ? [" ", element("span", { class: "tag", title: row._to_decide }, "to review")] : []);
  const link = (row) => element("span", {}, element("a", { href: addressWith({ view: "trend", site: row.site }) }, row.site_label), mark(row));
  const columns = [{ heading: "Site", cell: link }, ...figures.map(([heading, cell]) => ({ heading, cell, isNumber: true }))];
  const title = `${manifest.nouns[values.measure]} a year, by site`;
  return [element("h3", {}, title), table(title, columns, rows)];
}
