// From what the reader asks to see, to the nearest choice that has data. figures/choosing.py does the same.

import { groupsOf, manifest, notesOf, placesOf, rowsOf } from "store.js";

const vocabularies = new Map(manifest.words);

/** Keeps the groups that have this value, or that belong to every value. */
export function narrowed(groups, key, value) {
  return groups.filter((group) => group[key] === value || (group[key] ?? null) === null);
}

function control(key, values, words, asked) {
  const present = new Set(values.filter((value) => value !== null));
  const labels = new Map(words);
  const ordered = new Set([...[...labels.keys()].filter((value) => present.has(value)), ...present]);
  const options = [...ordered].map((value) => ({ value, label: labels.get(value) ?? value }));
  const chosen = options.find(({ value }) => value === asked) ?? options[0];
  const missed = asked !== null && chosen?.value !== asked ? (labels.get(asked) ?? asked) : null;
  return { key, options, missed, ...chosen };
}

export async function choose(view, requested) {
  const controls = [control("analysis", view.analyses, [], requested.get("analysis"))];
  const analysis = controls[0].value;
  const words = vocabularies.get(analysis);
  const regions = placesOf(view.dataset).filter((place) => place.analysis === analysis).map((place) => place.region);
  controls.push(control("region", regions, words.region, requested.get("region")));
  let groups = await groupsOf(view.dataset, { analysis, region: controls[1].value });
  for (const key of view.controls) {
    controls.push(control(key, groups.map((group) => group[key]), words[key], requested.get(key)));
    groups = narrowed(groups, key, controls.at(-1).value);
  }
  const metrics = Object.entries(view.metrics).map(([name, [label]]) => [name, label]);
  controls.push(control("metric", Object.keys(view.metrics), metrics, requested.get("metric")));
  const offered = controls.filter(({ options }) => options.length);
  const values = Object.fromEntries(offered.map(({ key, value }) => [key, value]));
  const own = notesOf(groups).sort((a, b) => b.startsWith(manifest.toReview) - a.startsWith(manifest.toReview));
  const notes = [...manifest.notes, view.caption, ...own].filter(Boolean);
  return { view, controls: offered, values, rows: rowsOf(groups), notes, ...headings(view, offered, values, words) };
}

function headings(view, controls, values, words) {
  const labels = Object.fromEntries(controls.map(({ key, label }) => [key, label]));
  const fields = { ...labels, noun: manifest.nouns[values.measure] };
  // The measure is a label elsewhere, but a plain word inside a sentence.
  const filled = (text) => text.replace(/\{(\w+)\}/g, (_, key, at) => (key === "measure" && at ? values.measure : fields[key]));
  const isSaid = ({ key }) =>
    key !== "metric" && !(view.title + view.metrics[values.metric][1]).includes(`{${key}}`) && !(manifest.unsaidIfAlone.includes(key) && words[key].length < 2);
  const said = controls.filter(isSaid).map(({ key, label }) => manifest.controls[key][1].replace("{}", () => label));
  const unit = filled(view.metrics[values.metric][1]);
  return { labels, unit, title: filled(view.title), subtitle: [unit, ...said].join(" · ") };
}
